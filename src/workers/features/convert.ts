import type { ConvertOptions } from '../../engine/options';
import type { Change, Excerpt, Report, SummaryEntry } from '../../engine/record/report';
import { preparePlan } from '../../engine/convert/plan';
import { summaryCsv } from '../../engine/record/summary-csv';
import { type Progress, readHead } from '../../engine/io';
import type { Rule } from '../../engine/rules/rule';
import type { Edit } from '../../engine/text/edits';
import type { ColumnSpec, HandEdit } from '../../engine/text/table-spec';
import { partsOf } from '../../engine/workbook/parts';
import { firstFragileValue } from '../../jobs/fragile-value';
import { ChangedRowList, reportWriter, type ReportWriter } from '../../jobs/reports';
import { convertSource, type Job } from '../../jobs/run';
import { readTemplate, type Template } from '../../jobs/template';
import { type Messages, Translator } from '../../locales/translator';
import { readColumns } from '../../settings/destination-columns';
import { readEditFile, writeEditFile } from '../../settings/edit-file';
import { readRuleFile } from '../../settings/rule-file';
import { fileSource } from '../../storage/file-source';
import { withSpoolWriters } from '../../storage/spool-writer';
import { type Converted, convertToSpool } from '../convert-to-spool';
import { pack, type PackedList, unpack } from '../packed-list';
import { zipOutputs } from '../zip-outputs';

export interface ConvertRequest {
  file: File;
  options: ConvertOptions;
  rules: PackedList<Rule>;
}

export interface Preview {
  report: Report;
  /** The first rows of the log. */
  changes: Change[];
  /** The first changed lines. */
  excerpts: Excerpt[];
}

export interface Download extends Converted {
  name: string;
  /** The outputs' names. Several are in a ZIP. */
  files: string[];
  /** A value that a double click in Excel would damage. */
  fragileValue: string | undefined;
}

interface ChangedRowsRequest extends ConvertRequest {
  sheet: string;
  key: string;
  words: { language: string; messages: Messages };
}

/** These bound what the page receives and draws. The report and the exported log are always whole. */
const MAX_SHOWN_CHANGES = 5000;
const MAX_EXCERPT_PARTS = 200;

async function jobOf({ file, options, rules }: ConvertRequest): Promise<Job> {
  return { source: fileSource(file), options, rules: await unpack(rules) };
}

function shorten({ line, parts }: Excerpt): Excerpt {
  return {
    line,
    parts: parts.length > MAX_EXCERPT_PARTS ? [...parts.slice(0, MAX_EXCERPT_PARTS), '…'] : parts,
  };
}

/** With all sheets on, the job of the one named. */
async function jobOfSheet(request: ConvertRequest & { sheet: string }): Promise<Job> {
  const job = await jobOf(request);
  const parts = await partsOf(job.source, job.options);
  const { options } = parts.find((part) => part.options.sheet === request.sheet) ?? parts[0];
  return { ...job, options };
}

export async function preview(
  request: ConvertRequest & { sheet: string },
  progress: Progress,
): Promise<Preview> {
  const changes: Change[] = [];
  const excerpts: Excerpt[] = [];
  let excerptChanges = 0;
  const job = await jobOfSheet(request);
  const report = await convertSource({
    ...job,
    ...progress,
    onChange(change) {
      if (changes.length < MAX_SHOWN_CHANGES) changes.push(change);
    },
    onExcerpt(whole) {
      if (excerptChanges >= MAX_SHOWN_CHANGES) return;
      const excerpt = shorten(whole);
      excerpts.push(excerpt);
      excerptChanges += excerpt.parts.filter((part) => typeof part !== 'string').length;
    },
  });
  return { report, changes, excerpts };
}

async function fragileValueIn({
  name,
  output,
  report,
}: Converted & { name: string }): Promise<string | undefined> {
  const delimiter = report.table ? report.table.delimiter : report.delimiter;
  if (!/\.csv$/i.test(name) || !delimiter || report.fixedWidth?.output) return undefined;
  return firstFragileValue(fileSource(new File([output], name)), report.output.encoding, delimiter);
}

/** `name` is the output's, and the result's is that of the download. The log is empty when nothing changed. */
export async function convert(
  request: ConvertRequest & { name: string; spoolId: string },
  progress: Progress,
): Promise<Download> {
  const { name, spoolId } = request;
  const outputs = await convertToSpool({ ...(await jobOf(request)), ...progress }, name, spoolId);
  let fragileValue: string | undefined;
  for (const output of outputs) fragileValue ??= await fragileValueIn(output);
  // A workbook's only sheet needs no label.
  const whole =
    outputs.length > 1 ? await zipOutputs(outputs, name, spoolId, progress) : { ...outputs[0], name };
  return { ...whole, files: outputs.map((output) => output.name), fragileValue };
}

/** What the rules and the built-in replacements do to one text. */
export async function editsOf({
  options,
  rules,
  text,
}: ConvertRequest & { text: string }): Promise<readonly Edit[]> {
  const { stageSets } = await preparePlan(options, await unpack(rules));
  return stageSets.plain.run(text, { whole: true, line: 1 });
}

async function listChangedRows(
  request: ChangedRowsRequest,
  progress: Progress,
  writer: ReportWriter,
): Promise<void> {
  const job = await jobOfSheet({ ...request, options: { ...request.options, key: request.key } });
  const list = new ChangedRowList(writer, new Translator(request.words.language, request.words.messages));
  await convertSource({ ...job, ...progress, onTable: list.onTable, onRow: list.onRow });
  list.end();
}

/** The titles and the first `limit` rows of the list of changed rows, and how many it has. */
export async function changedRows(
  request: ChangedRowsRequest & { limit: number },
  progress: Progress,
): Promise<{ rows: string[][]; count: number }> {
  const rows: string[][] = [];
  let count = -1;
  const write = (cells: readonly string[]): void => void (count++ < request.limit && rows.push([...cells]));
  await listChangedRows(request, progress, { write, end: () => {} });
  return { rows, count };
}

export async function exportChangedRows(
  request: ChangedRowsRequest & { spoolId: string },
  progress: Progress,
): Promise<Blob> {
  const { blobs } = await withSpoolWriters(request.spoolId, ['list'], ({ list }) =>
    listChangedRows(request, progress, reportWriter('list.xlsx', list)),
  );
  return blobs.list;
}

export async function exportLog(
  request: ConvertRequest & { sheet: string; spoolId: string },
  progress: Progress,
): Promise<Blob> {
  const job = await jobOfSheet(request);
  const { blobs } = await withSpoolWriters(request.spoolId, ['log'], (sinks) =>
    convertSource({ ...job, ...progress, ...sinks }),
  );
  return blobs.log;
}

export function exportSummary(entries: readonly SummaryEntry[]): Blob {
  return new Blob([new Uint8Array(summaryCsv(entries))]);
}

export async function readRules(file: File): Promise<PackedList<Rule>> {
  return pack(await readRuleFile(file.name, await readHead(fileSource(file))));
}

export async function readEdits(file: File): Promise<HandEdit[]> {
  return readEditFile(file.name, await readHead(fileSource(file)), { withSheets: true });
}

export function writeEdits(edits: readonly HandEdit[]): Blob {
  return new Blob([writeEditFile(edits)]);
}

export function checkColumns({
  columns,
  title,
}: {
  columns: ColumnSpec[];
  title: string;
}): Promise<ColumnSpec[]> {
  return readColumns(columns, title);
}

export function template(
  { file, inputEncoding }: { file: File; inputEncoding: string },
  progress: Progress,
): Promise<Template> {
  return readTemplate(fileSource(file), inputEncoding, progress);
}
