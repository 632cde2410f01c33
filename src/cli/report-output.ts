import { overflowsOf } from '../engine/record/findings';
import { type Report, type SummaryEntry, verdictOf } from '../engine/record/report';
import { formatCodes, markInvalidBytes } from '../engine/text/strings';
import { describeRecords } from '../locales/bank-file';
import { describeLayout } from '../locales/layout';
import { describeReason } from '../locales/reason';
import { problemJson, t, table, translator } from './terminal';
import { workbookLines } from './workbook-report';
import { bankFileLines } from './zengin-report';

const MAX_SHOWN_CHARACTERS = 16;

function shortened(text: string): string {
  const characters = [...text];
  return characters.length > MAX_SHOWN_CHARACTERS
    ? `${characters.slice(0, MAX_SHOWN_CHARACTERS).join('')}…`
    : text;
}

export function verdictLine(counts: Report['counts']): string {
  const { replaced, attention } = verdictOf(counts);
  if (attention > 0) return t('cli.verdict.attention', { count: attention, replaced: replaced || '' });
  return replaced > 0 ? t('cli.verdict.replaced', { count: replaced }) : t('cli.verdict.nothing');
}

/** A change of form stands for all of its kind in a column, so its text is only an example. */
function changeCells({ before, after, kind, reason }: SummaryEntry): string[] {
  if (kind === 'format') {
    const example =
      before && after && t('layout.example', { before: shortened(before), after: shortened(after) });
    return [describeReason(reason, translator), example, ''];
  }
  const codes = formatCodes([...before].slice(0, 4).join('')) + ([...before].length > 4 ? ' …' : '');
  return [shortened(before), codes, `→ ${after === '' ? t('cli.removed') : shortened(after)}`];
}

/** A table of the distinct changes, up to `limit` of them. */
export function summaryLines(entries: readonly SummaryEntry[], limit: number): string[] {
  const rows = entries.slice(0, limit).map((entry) => {
    const { count, kind, first } = entry;
    const place = t(/^[A-Z]/.test(first.field) ? 'cli.firstCell' : 'cli.firstPlace', { ...first });
    return ['', ...changeCells(entry), t('cli.times', { count }), t(`kind.${kind}`), place];
  });
  const more = entries.length - rows.length;
  return [...table(rows), ...(more > 0 ? [`  ${t('cli.moreEntries', { count: more })}`] : [])];
}

type Found = Pick<Report, 'findings' | 'findingCount' | 'workbook'>;

export function findingLines({ findings, findingCount }: Found, limit: number): string[] {
  const lines = findings.slice(0, limit).map(({ line, field, name, value, suggestion, cause }) => {
    return `  ${t('cli.finding', { line, field, name, value: shortened(value), suggestion, cause: translator.explain(cause) })}`;
  });
  if (findingCount === lines.length) return lines;
  const rest =
    limit < findings.length
      ? t('cli.moreFindings', { count: findingCount - lines.length })
      : t('findings.capped', { count: lines.length });
  return [...lines, `  ${rest}`];
}

/** How the file was read and written, the verdict, and the changes. */
export function reportLines(report: Report, limit: number): string[] {
  const { input, output, delimiter } = report;
  const bom = (present: boolean): string => t(present ? 'cli.withBom' : 'cli.withoutBom');
  const newlines = Object.entries(input.newlines)
    .filter(([, count]) => count > 0)
    .map(([style, count]) => `${style.toUpperCase()} ${t('cli.times', { count })}`);
  return [
    ...(report.workbook
      ? workbookLines(report.workbook)
      : [
          t('cli.read', {
            encoding: input.detected ? t('cli.detected', { encoding: input.encoding }) : input.encoding,
            bom: bom(input.bom),
            format: report.format.toUpperCase(),
            delimiter: delimiter === '\t' ? 'tab' : delimiter && `"${delimiter}"`,
            lines: report.lines,
            newlines,
          }),
        ]),
    report.table?.format === 'xlsx'
      ? t('cli.writeWorkbook')
      : report.zengin?.written
        ? t('cli.zengin.write', { records: describeRecords(report.zengin.written, translator) })
        : t(output.newline === 'keep' ? 'cli.writeKeeping' : 'cli.writeChanging', {
            encoding: output.encoding,
            bom: bom(output.bom),
            newline: output.newline.toUpperCase(),
          }),
    ...describeLayout(report, translator),
    ...(report.fixedWidth?.input
      ? [t('fixedWidth.read', { widths: report.fixedWidth.input.map(String) })]
      : []),
    ...(report.fixedWidth?.output
      ? [t('fixedWidth.written', { widths: report.fixedWidth.output.map(String) })]
      : []),
    ...(report.findingCount > 0 && report.summary.length === 0 ? [] : [verdictLine(report.counts)]),
    ...summaryLines(report.summary, limit),
    ...(report.summaryCapped ? [t('cli.summaryCapped')] : []),
    ...findingLines(report, limit),
    ...bankFileLines(report, limit),
    ...(report.verified ? [t('verify.done')] : []),
  ];
}

export function summaryJson(entries: readonly SummaryEntry[]): object[] {
  return entries.map(({ before, after, kind, reason, count, first }) => ({
    before: markInvalidBytes(before),
    after: markInvalidBytes(after),
    beforeCodes: formatCodes(before),
    afterCodes: formatCodes(after),
    ...{ kind, reason, count, first },
  }));
}

/** `findingsCapped` says that the list has only the first of `findingCount`. */
export function findingsJson(reports: readonly Found[]): object {
  const findings = reports.flatMap((report) =>
    report.findings.map(({ cause, ...finding }) => ({
      ...finding,
      value: markInvalidBytes(finding.value),
      message: translator.explain(cause),
      ...(report.workbook && { sheet: report.workbook.sheet }),
    })),
  );
  const findingCount = reports.reduce((sum, report) => sum + report.findingCount, 0);
  return { findings, findingCount, findingsCapped: findings.length < findingCount };
}

/** The report for `--json`. Scripts depend on these fields: add to them, but never rename or remove one. */
export function reportJson(
  report: Report,
  files: Record<'input' | 'output' | 'log' | 'rules', string | null>,
): object {
  return {
    ...report,
    input: { file: files.input, ...report.input },
    output: { file: files.output, ...report.output },
    log: files.log,
    rules: files.rules,
    summary: summaryJson(report.summary),
    overflowCount: report.findingCount,
    overflows: overflowsOf(report.findings),
    ...findingsJson([report]),
    warnings: report.warnings.map(problemJson),
  };
}
