import { loadCodec } from '../../engine/codecs/load';
import { resolveByBom } from '../../engine/codecs/bom';
import { refusalOf, RefusedError } from '../../engine/convert/run';
import { type ConvertOptions, isXlsxName } from '../../engine/options';
import type { Report } from '../../engine/record/report';
import { detectEncoding } from '../../engine/detect/detect';
import { formatOf } from '../../engine/formats/file-kind';
import { declaredEncoding } from '../../engine/formats/markup/declaration';
import { type Progress, readHead, type Source } from '../../engine/io';
import type { Problem } from '../../engine/problems/problem';
import type { Rule } from '../../engine/rules/rule';
import { unitsToString } from '../../engine/text/strings';
import type { NamedPart } from '../../jobs/batch/plan';
import { MAX_FINDINGS_OF_A_FILE, type Outcome } from '../../jobs/batch/results';
import type { GridLayout } from '../../jobs/grid/types';
import { convertSource, namedPartsOf } from '../../jobs/run';
import { fileSource } from '../../storage/file-source';
import { withSpoolWriters } from '../../storage/spool-writer';
import { zipBlobs } from '../../storage/zip';
import { type Converted, convertToSpool } from '../convert-to-spool';
import { type PackedList, unpack } from '../packed-list';

const SAMPLE_BYTES = 1 << 16;
const SAMPLE_CHARACTERS = 60;

/** How a text file will be read. */
export interface Reading {
  /** `auto` if no encoding fits. */
  encoding: string;
  doubtful: boolean;
  /** Some of its text, by which a person can judge. */
  sample: string;
  /** Why no encoding fits, if that is known. */
  problem?: Problem | undefined;
}

export type OutputPart = Omit<Converted, 'report'> & { name: string };

interface FileRequest {
  file: File;
  options: ConvertOptions;
}

async function readAs(source: Source, requested: string, options: ConvertOptions): Promise<Reading> {
  const head = await readHead(source, SAMPLE_BYTES);
  const encoding = resolveByBom(requested, head).name;
  const decoder = (await loadCodec(encoding, options)).createDecoder();
  const text = unitsToString(decoder.decode(head, head.length < SAMPLE_BYTES)).replace(/^\ufeff/, '');
  // ASCII looks the same in nearly every encoding, so the sample starts near something else.
  const telling = Math.max(0, text.search(/[^\0-\x7f]/));
  const start = Math.max(text.lastIndexOf('\n', telling - 1) + 1, telling - 8);
  const line = text.slice(start, start + 2 * SAMPLE_CHARACTERS).split(/[\r\n]/)[0];
  return {
    encoding,
    doubtful: decoder.invalidCount > 0,
    sample: [...line].slice(0, SAMPLE_CHARACTERS).join(''),
  };
}

export async function inspect({ file, options }: FileRequest, progress: Progress): Promise<Reading> {
  const source = fileSource(file);
  if (options.inputEncoding !== 'auto') return readAs(source, options.inputEncoding, options);
  const declared = await declaredEncoding(source, formatOf(file.name, options));
  const { certain, candidates, problem } = await detectEncoding(source, progress, declared);
  if (problem || candidates.length === 0) return { encoding: 'auto', doubtful: true, sample: '', problem };
  return { ...(await readAs(source, candidates[0].encoding, options)), doubtful: !certain };
}

export function sheets({ file, options, name }: FileRequest & { name: string }): Promise<NamedPart[]> {
  return namedPartsOf(fileSource(file), options, name);
}

/** The sheets that converting this workbook to one output would leave out. */
export async function otherSheets({ file, options }: FileRequest, progress: Progress): Promise<string[]> {
  const [{ openBook }, { chooseSheet }] = await Promise.all([
    import('../../engine/workbook/read/open-book'),
    import('../../engine/workbook/sheet-view'),
  ]);
  const book = await openBook(fileSource(file), progress, options.inputEncoding);
  const chosen = chooseSheet(file.name, book, options.sheet).name;
  return book.sheets.map(({ name }) => name).filter((name) => name !== chosen);
}

/** The file's columns and the destination's, as far as they can be matched. It reads only the first rows. */
export async function columnsOf({ file, options }: FileRequest): Promise<GridLayout> {
  const { SheetTable } = await import('../../jobs/grid/sheet-table');
  return (await SheetTable.open({ source: fileSource(file), options, rules: [] })).layout([]);
}

interface TaskRequest extends FileRequest {
  rules: PackedList<Rule>;
  /** The output's name, which can make it a workbook. */
  name: string;
}

/** The page keeps a report of every file, and shows no more findings than this. */
function shortened(report: Report): Report {
  return { ...report, findings: report.findings.slice(0, MAX_FINDINGS_OF_A_FILE) };
}

/** How `convertOne` would end. It writes nothing. */
export async function checkOne(
  { file, name, ...request }: TaskRequest,
  progress: Progress,
): Promise<Outcome> {
  const options = { ...request.options, ...(isXlsxName(name) && { outputFormat: 'xlsx' as const }) };
  const job = { source: fileSource(file), options, rules: await unpack(request.rules), ...progress };
  const report = shortened(await convertSource(job));
  const problem = refusalOf(report, options);
  return problem ? { status: 'failed', problem, report } : { status: 'converted', report, logged: false };
}

/** One output, or the numbered parts that a row limit makes of it. */
export async function convertOne(
  { file, options, rules, name, spoolId, slot }: TaskRequest & { spoolId: string; slot: number },
  progress: Progress,
): Promise<{ report: Report } & ({ parts: OutputPart[] } | { problem: Problem })> {
  try {
    const job = { source: fileSource(file), options, rules: await unpack(rules), ...progress };
    const outputs = await convertToSpool(job, name, spoolId, slot);
    return {
      report: shortened(outputs[0].report),
      parts: outputs.map(({ name, output, log }) => ({ name, output, log })),
    };
  } catch (error) {
    if (error instanceof RefusedError) return { problem: error.problem, report: shortened(error.report) };
    throw error;
  }
}

export async function pack(
  { entries, spoolId }: { entries: { name: string; blob: Blob }[]; spoolId: string },
  progress: Progress,
): Promise<Blob> {
  return (await withSpoolWriters(spoolId, ['zip'], ({ zip }) => zipBlobs(entries, zip, progress))).blobs.zip;
}
