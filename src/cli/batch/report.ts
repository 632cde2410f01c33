import path from 'node:path';
import { verdictOf } from '../../engine/record/report';
import type { Problem } from '../../engine/problems/problem';
import type { BatchResults, FileResult } from '../../jobs/batch/results';
import { describePayments } from '../../locales/bank-file';
import { logName } from '../../settings/output-name';
import { findingLines, findingsJson, summaryJson, summaryLines, verdictLine } from '../report-output';
import { problemJson, t, table, translator } from '../terminal';
import type { FolderPlan } from './plan';
import type { Folders } from './scan';

const SUMMARY_ROWS = 20;
/** A longer list would push the failures and the summary off the screen. */
const MAX_LISTED_FILES = 50;
const MAX_NAMED_LEFT_OUT = 5;

function remarkOn({ status, counts }: FileResult): string {
  if (status !== 'converted' || !counts) return t(`batch.status.${status}`);
  const { replaced, attention } = verdictOf(counts);
  return attention > 0
    ? t('batch.attention', { count: attention })
    : t('batch.replaced', { count: replaced });
}

/** Each file with its encoding and output, then what went wrong with which. */
export function fileLines(
  results: BatchResults,
  { existing, leftOut }: FolderPlan,
  preview: boolean,
): string[] {
  const started = results.files.filter(({ status }) => status !== 'cancelled');
  const listed = preview ? started : started.slice(0, MAX_LISTED_FILES);
  const rows = listed.map((file) => [
    file.input,
    file.problem?.code === 'encoding-uncertain' ? t('batch.doubtful') : (file.encoding ?? ''),
    file.output && `→ ${file.parts ? `${file.parts[0]} … ${file.parts.at(-1)}` : file.output}`,
    remarkOn(file),
    preview && existing.has(file.output) ? t('batch.exists') : '',
  ]);
  const about = (input: string, problem: Problem): { message: string } => ({
    message: `${input}: ${translator.describe(problem)}`,
  });
  const names =
    leftOut.length > MAX_NAMED_LEFT_OUT ? [...leftOut.slice(0, MAX_NAMED_LEFT_OUT), '…'] : leftOut;
  return [
    ...table(rows),
    ...(started.length > listed.length
      ? [t('cli.moreEntries', { count: started.length - listed.length })]
      : []),
    ...(leftOut.length > 0 ? [t('batch.leftOut', { count: leftOut.length, names })] : []),
    ...started.flatMap(({ input, warnings, problem, findings = [], findingCount = 0, payments = [] }) => [
      ...payments.map((group) => `${input}: ${describePayments(group, translator)}`),
      ...warnings.flatMap((warning) => [
        t('cli.warning', about(input, warning)),
        ...[translator.optional(`cli.advice.${warning.code}`, warning) ?? []].flat(),
      ]),
      ...(problem ? [t('cli.error', about(input, problem))] : []),
      ...findingLines({ findings, findingCount }, preview ? Infinity : SUMMARY_ROWS),
    ]),
  ];
}

function totalsOf(results: BatchResults): Record<FileResult['status'], number> {
  const totals = { converted: 0, skipped: 0, failed: 0, cancelled: 0 };
  for (const { status } of results.files) totals[status]++;
  return totals;
}

/** The characters across all files, and how many files ended how. */
export function totalLines(results: BatchResults, folder: string, preview: boolean): string[] {
  const summary = results.summary();
  const lines = summaryLines(summary, preview ? Infinity : SUMMARY_ROWS).map((line, index) =>
    index < summary.length && (preview || index < SUMMARY_ROWS) ? `${line} (${summary[index].file})` : line,
  );
  const { converted, skipped, failed, cancelled } = totalsOf(results);
  const facts = { converted, skipped: skipped || '', failed: failed || '', cancelled: cancelled || '' };
  return [
    ...(results.files.some(({ counts }) => counts) ? [verdictLine(results.counts), ...lines] : []),
    ...(results.summaryCapped ? [t('cli.summaryCapped')] : []),
    ...(preview
      ? [t('cli.batch.planned', facts), t('cli.previewOnly')]
      : [t('batch.totals', facts), ...(converted > 0 ? [t('cli.batch.folder', { folder })] : [])]),
  ];
}

interface Ending {
  folders: Folders;
  preview: boolean;
  rulesFile: string | null;
  errorList: string | null;
  problem: Problem | undefined;
}

/** The result for `--json`. Scripts depend on these fields: add to them, but never rename or remove one. */
export function batchJson(results: BatchResults, plan: FolderPlan, ending: Ending): object {
  const { folders, preview, rulesFile, errorList, problem } = ending;
  const summary = results.summary();
  return {
    ok: problem === undefined,
    ...(problem && { error: problemJson(problem) }),
    preview,
    rules: rulesFile,
    errorList,
    totals: totalsOf(results),
    files: results.files.map((file) => ({
      input: path.join(folders.input, file.input),
      output: file.output ? path.join(folders.output, file.output) : null,
      ...(file.parts && { parts: file.parts.map((part) => path.join(folders.output, part)) }),
      log: file.logged && !file.parts ? path.join(folders.output, logName(file.output)) : null,
      status: file.status,
      existed: plan.existing.has(file.output),
      encoding: file.encoding ?? null,
      counts: file.counts ?? null,
      sheetsLeftOut: file.sheetsLeftOut ?? [],
      ...(file.payments && { payments: file.payments }),
      ...findingsJson([{ findings: file.findings ?? [], findingCount: file.findingCount ?? 0 }]),
      warnings: file.warnings.map(problemJson),
      error: file.problem ? problemJson(file.problem) : null,
    })),
    leftOut: plan.leftOut.map((file) => path.join(folders.input, file)),
    counts: results.counts,
    summary: summaryJson(summary).map((entry, index) => ({
      ...entry,
      file: path.join(folders.input, summary[index].file),
      files: summary[index].files,
    })),
    summaryCapped: results.summaryCapped,
  };
}
