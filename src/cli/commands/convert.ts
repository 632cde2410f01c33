import path from 'node:path';
import type { Command } from 'commander';
import { isWorkbook, isWorkbookName, outputExtension } from '../../engine/formats/file-kind';
import { needsRows } from '../../engine/formats/layout-options';
import { isXlsxName } from '../../engine/options';
import type { Report } from '../../engine/record/report';
import { refusalOf, RefusedError } from '../../engine/convert/run';
import { ProblemError } from '../../engine/problems/problem';
import type { JobOutput } from '../../jobs/run';
import { outputName } from '../../settings/output-name';
import { convertFile } from '../convert-file';
import { isStream } from '../files/disk';
import { type InputFile, withInput } from '../files/input';
import type { OutputFlags } from '../files/logged-output';
import { addSettingsFlags, type JobSettings, resolveSettings, type SettingsFlags } from '../job-settings';
import { addOutputFlags } from '../option-flags';
import { ProgressBar } from '../progress-bar';
import { findingsJson, reportJson, reportLines } from '../report-output';
import { printJson, say, t, warn } from '../terminal';

const SUMMARY_ROWS = 20;

interface ConvertFlags extends SettingsFlags, OutputFlags {
  sheet?: string;
  allSheets?: boolean;
  findings?: string;
  changedRows?: string;
  preview?: boolean;
  json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('convert')
    .description(t('cli.convert'))
    .argument('<IN>', t('cli.convert.in'))
    .argument('[OUT]', t('cli.convert.out'));
  addOutputFlags(addSettingsFlags(command))
    .option('--edits <FILE>', t('cli.flag.edits'))
    .option('--findings <FILE>', t('cli.flag.findings'))
    .option('--changed-rows <FILE>', t('cli.flag.changedRows'))
    .option('--preview', t('cli.flag.preview'))
    .option('--json', t('cli.flag.json'))
    .addHelpText('after', `\n${t('cli.convert.examples')}`)
    .action(convert);
}

function defaultOutput(inputFile: string, { name, options }: JobSettings): string {
  if (inputFile === '-') return '-';
  return path.join(
    path.dirname(inputFile),
    outputName(name.pattern, path.basename(inputFile), {
      ...name,
      extension: outputExtension(inputFile, options),
    }),
  );
}

/** The flag `--sheet` overrides a profile's `allSheets`, as any flag does. */
async function wantsAllSheets(
  inputFile: string,
  { options }: JobSettings,
  flags: ConvertFlags,
): Promise<boolean> {
  if (flags.sheet && flags.allSheets)
    throw new ProblemError({ code: 'options-conflict', first: '--sheet', second: '--all-sheets' });
  if (!options.allSheets || flags.sheet) return false;
  // A pipe cannot be looked into beforehand.
  return isWorkbookName(inputFile) || (!isStream(inputFile) && withInput(inputFile, isWorkbook));
}

async function convert(inputFile: string, given: string | undefined, flags: ConvertFlags): Promise<void> {
  const settings = await resolveSettings(flags);
  // A preview of a workbook shows what the workbook would hold.
  if (given !== undefined && isXlsxName(given))
    settings.options = { ...settings.options, outputFormat: 'xlsx' };
  const outputFile = flags.preview ? null : (given ?? defaultOutput(inputFile, settings));
  const allSheets = await wantsAllSheets(inputFile, settings, flags);
  if ((flags.json || allSheets) && outputFile !== null && (outputFile === '-' || flags.log === '-')) {
    const first = allSheets ? '--all-sheets' : '--json';
    throw new ProblemError({ code: 'options-conflict', first, second: '- (stdout)' });
  }
  const tell = (report: Report): void => {
    // With every sheet converted, there are no others to point to.
    const workbook = report.workbook && allSheets ? { ...report.workbook, otherSheets: [] } : report.workbook;
    say(...reportLines({ ...report, workbook }, flags.preview ? Infinity : SUMMARY_ROWS));
    if (settings.rulesFile)
      say(t('cli.rulesUsed', { file: settings.rulesFile, count: settings.rules.length }));
    warn(report.warnings);
  };

  const converted = await withInput(
    inputFile,
    (input) =>
      convertInput(input, outputFile, { ...settings, options: { ...settings.options, allSheets } }, flags),
    settings.options.inputEncoding === 'auto' ||
      settings.options.verify ||
      needsRows(settings.options) ||
      flags.changedRows !== undefined,
  ).catch((error: unknown) => {
    if (!(error instanceof RefusedError)) throw error;
    error.reports.forEach(tell);
    if (flags.findings) say(t('cli.wroteFindings', { file: flags.findings }));
    throw error;
  });
  for (const [index, { report, outputFile: written, logFile }] of converted.entries()) {
    // The parts of a row limit share their report.
    if (report !== converted[index - 1]?.report) {
      if (index > 0) say('');
      tell(report);
    }
    if (written !== null && written !== '-') say(t('cli.wroteOutput', { file: written }));
    if (logFile) say(t('cli.wroteLog', { file: logFile }));
  }
  if (flags.findings) say(t('cli.wroteFindings', { file: flags.findings }));
  if (flags.changedRows) say(t('cli.wroteChangedRows', { file: flags.changedRows }));
  if (outputFile === null) say(t('cli.previewOnly'));
  // A preview ends as the run would.
  const reports = [...new Set(converted.map(({ report }) => report))];
  const refused = reports.filter((report) => refusalOf(report, settings.options));
  if (refused.length > 0)
    throw new RefusedError(refusalOf(refused[0], settings.options)!, refused[0], refused);
  if (!flags.json) return;
  const described = reports.map((report) => {
    const parts = converted
      .filter((part) => part.report === report)
      .map((part) => ({ file: part.outputFile, log: part.logFile }));
    const files = { input: inputFile, output: parts[0].file, log: parts[0].log, rules: settings.rulesFile };
    return { ...reportJson(report, files), ...(settings.options.table?.maxRows && { parts }) };
  });
  printJson({ ok: true, ...(allSheets ? { sheets: described, ...findingsJson(reports) } : described[0]) });
}

async function convertInput(
  source: InputFile,
  outputFile: string | null,
  settings: JobSettings,
  flags: ConvertFlags,
): Promise<JobOutput[]> {
  const bar = new ProgressBar(source.size);
  const progress = { onProgress: outputFile === '-' && process.stdout.isTTY ? undefined : bar.update };
  try {
    return await convertFile(source, outputFile, settings, flags, progress);
  } finally {
    bar.clear();
  }
}
