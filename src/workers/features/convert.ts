import type { ConvertOptions } from '../../engine/options';
import type { Change, Excerpt, Report, SummaryEntry } from '../../engine/record/report';
import { preparePlan } from '../../engine/convert/plan';
import { previewHead } from '../../engine/convert/run';
import { summaryCsv } from '../../engine/record/summary-csv';
import { type Progress, readHead } from '../../engine/io';
import type { Rule } from '../../engine/rules/rule';
import { convertSource, type Job } from '../../jobs/run';
import { OPTION_SCHEMA } from '../../settings/option-schema';
import { readRuleFile } from '../../settings/rule-file';
import { fileSource } from '../../storage/file-source';
import { withSpoolWriters } from '../../storage/spool-writer';
import { warningsOfOtherSheets, zipSheets } from '../all-sheets';
import { type Converted, convertToSpool } from '../convert-to-spool';
import { pack, type PackedList, unpack } from '../packed-list';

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

/** These bound what the page receives and draws. The report and the exported log are always whole. */
const MAX_SHOWN_CHANGES = 5000;
const MAX_EXCERPT_PARTS = 200;
const HEAD_LINES = 5;

async function jobOf({ file, options, rules }: ConvertRequest): Promise<Job> {
  return { source: fileSource(file), options, rules: await unpack(rules) };
}

function shorten({ line, parts }: Excerpt): Excerpt {
  return {
    line,
    parts: parts.length > MAX_EXCERPT_PARTS ? [...parts.slice(0, MAX_EXCERPT_PARTS), '…'] : parts,
  };
}

/** The app remembers the workbook options, and shows them only with a workbook: they are no slip. */
function withoutHiddenOptions(report: Report): Report {
  const warnings = report.warnings.filter(
    (warning) =>
      warning.code !== 'option-without-effect' ||
      OPTION_SCHEMA[warning.option as keyof ConvertOptions].group !== 'workbook',
  );
  return { ...report, warnings };
}

/** Loads the tables and compiles the rules, so that a later task in this worker starts at once. */
export async function warmUp({ options, rules }: ConvertRequest): Promise<void> {
  await preparePlan(options, await unpack(rules));
}

export async function head(request: ConvertRequest): Promise<Excerpt[]> {
  return (await previewHead(await jobOf(request), HEAD_LINES)).map(shorten);
}

export async function preview(request: ConvertRequest, progress: Progress): Promise<Preview> {
  const changes: Change[] = [];
  const excerpts: Excerpt[] = [];
  let excerptChanges = 0;
  const job = await jobOf(request);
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
  if (report.workbook && request.options.allSheets)
    report.warnings.push(...(await warningsOfOtherSheets(job, report.workbook.sheet, progress)));
  return { report: withoutHiddenOptions(report), changes, excerpts };
}

/** `name` is the output's, and the result's is that of the download. The log is empty when nothing changed. */
export async function convert(
  request: ConvertRequest & { name: string; spoolId: string },
  progress: Progress,
): Promise<Converted & { name: string }> {
  const { name, spoolId } = request;
  const outputs = await convertToSpool({ ...(await jobOf(request)), ...progress }, name, spoolId);
  const isZip = request.options.allSheets && outputs[0].report.workbook !== undefined;
  return isZip
    ? zipSheets(outputs, name, spoolId, progress)
    : { ...outputs[0], report: withoutHiddenOptions(outputs[0].report) };
}

export async function exportLog(
  request: ConvertRequest & { spoolId: string },
  progress: Progress,
): Promise<Blob> {
  const job = await jobOf(request);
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
