import type { Codec } from '../codecs/codec';
import { loadCodec } from '../codecs/load';
import { explainInvalidBytes } from '../detect/input-encoding';
import { optionsWithoutEffect } from '../formats/layout-options';
import { type Progress, readChunks, type Source } from '../io';
import { type Problem, ProblemError } from '../problems/problem';
import { overflowsOf } from '../record/findings';
import { misspeltRuleKeys } from '../rules/misspelt-keys';
import type { Rule } from '../rules/rule';
import type { Row, RowSource } from '../text/rows';

import { startConversion } from './conversion';
import { type Input, openInput } from './input';
import type { ConvertOptions } from '../options';
import type { Report } from '../record/report';
import { type Plan, preparePlan } from './plan';
import type { ConversionSinks } from './reporting';

const MAX_NAMED_CHARACTERS = 12;

export interface ConversionJob extends ConversionSinks, Progress {
  source: Source;
  options: ConvertOptions;
  rules: readonly Rule[];
  /** Sees the input's first bytes as they pass, and may warn of them at the end. */
  watcher?: { see(chunk: Uint8Array): void; warnings(codec: Codec): Promise<Problem[]> };
}

/** Converts one file. Throws a `ProblemError`, after which the caller discards what the sinks got. */
export async function runConversion(job: ConversionJob): Promise<Report> {
  const plan = await preparePlan(job.options, job.rules);
  const input = await openInput(job.source, job.options, plan, job);
  const report = await (input.sheet
    ? convertSheet(plan, input, input.sheet, job)
    : convertText(plan, input, job));
  // Text that is garbled only by the chosen encoding needs another choice, and no repair.
  if (job.watcher && !report.warnings.some(({ code }) => code === 'looks-like-utf-8'))
    report.warnings.push(...(await job.watcher.warnings(input.codec)));
  report.warnings.push(...slipsIn(job, input), ...(await cp932Advice(report, job.options)));
  const refusal = refusalOf(report, job.options);
  if (refusal && job.output) throw new RefusedError(refusal, report);
  return report;
}

/** What the settings ask for in vain. */
function slipsIn({ options, rules }: ConversionJob, { layout, sheet }: Input): Problem[] {
  return [
    ...(layout.table?.columns.warnings ?? []),
    ...optionsWithoutEffect(options, layout.format, sheet !== undefined),
    ...misspeltRuleKeys(rules),
  ];
}

async function convertText(plan: Plan, input: Input, job: ConversionJob): Promise<Report> {
  try {
    const conversion = await startConversion(plan, input, job);
    for await (const chunk of readChunks(input.source, job)) {
      job.watcher?.see(chunk);
      conversion.write(chunk);
    }
    return conversion.end();
  } catch (error) {
    if (!(error instanceof ProblemError) || error.problem.code !== 'invalid-bytes') throw error;
    throw new ProblemError(await explainInvalidBytes(input.source, error.problem, { signal: job.signal }));
  }
}

async function convertSheet(plan: Plan, input: Input, sheet: RowSource, job: ConversionJob): Promise<Report> {
  const conversion = await (await import('./by-rows')).RowConversion.start(plan, input, job, job);
  let isFirst = true;
  for await (const rows of sheet.rows(job)) {
    if (isFirst) job.watcher?.see(new TextEncoder().encode(rows.map(asLine).join('\n')));
    isFirst = false;
    conversion.write(rows);
  }
  return conversion.end(sheet.facts());
}

function asLine({ cells }: Row): string {
  return cells.map(({ text }) => text.replace(/[\r\n]/g, ' ')).join('\t');
}

/** The whole input was read, and its result may not be used. The report says why. */
export class RefusedError extends ProblemError {
  constructor(
    problem: Problem,
    readonly report: Report,
    /** With the reports of any other sheets that were refused. */
    readonly reports: readonly Report[] = [report],
  ) {
    super(problem);
  }
}

/** Why a run with this report writes nothing, if it does not. */
export function refusalOf(report: Report, options: ConvertOptions): Problem | undefined {
  if (report.zengin?.written?.problem) return report.zengin.written.problem;
  if (report.findingCount > 0 && options.table?.columns)
    return { code: 'findings', count: report.findingCount };
  if (report.findingCount > 0)
    return { code: 'overflow', count: report.findingCount, ...overflowsOf(report.findings.slice(0, 1))[0] };
  const count = report.counts.fallback;
  return options.strict && count > 0 ? { code: 'strict-fallback', count } : undefined;
}

/** People who are told "Shift-JIS" nearly always need cp932. */
async function cp932Advice(report: Report, options: ConvertOptions): Promise<Problem[]> {
  // A restricted character set would limit cp932 too.
  if (report.output.encoding !== 'shift_jis' || options.repertoire !== '') return [];
  const cp932 = await loadCodec('cp932');
  const kept = report.summary.filter(
    ({ kind, before, reason }) =>
      (kind === 'builtin' || kind === 'fallback') &&
      // With a table, cp932 would not keep a gaiji either.
      !/gaiji table|unidentified gaiji/.test(reason) &&
      before > '\x7f' &&
      [...before].every((character) => cp932.holds(character.codePointAt(0)!)),
  );
  if (kept.length === 0) return [];
  const characters = kept
    .slice(0, MAX_NAMED_CHARACTERS)
    .map((entry) => entry.before)
    .join(' ');
  return [{ code: 'cp932-would-keep', count: kept.reduce((sum, entry) => sum + entry.count, 0), characters }];
}
