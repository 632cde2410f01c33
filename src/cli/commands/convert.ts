import path from 'node:path';
import type { Command } from 'commander';
import type { Report } from '../../engine/record/report';
import { refusalOf, RefusedError } from '../../engine/convert/run';
import { isWorkbookName, outputExtension } from '../../engine/formats/file-kind';
import { ProblemError } from '../../engine/problems/problem';
import type { JobOutput } from '../../jobs/run';
import { outputName } from '../../settings/output-name';
import { convertFile } from '../convert-file';
import { type InputFile, withInput } from '../files/input';
import type { OutputFlags } from '../files/logged-output';
import { addSettingsFlags, type JobSettings, resolveSettings, type SettingsFlags } from '../job-settings';
import { addOutputFlags } from '../option-flags';
import { ProgressBar } from '../progress-bar';
import { reportJson, reportLines } from '../report-output';
import { printJson, say, t, warn } from '../terminal';

const SUMMARY_ROWS = 20;

interface ConvertFlags extends SettingsFlags, OutputFlags {
  sheet?: string;
  allSheets?: boolean;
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
function wantsAllSheets(inputFile: string, { options }: JobSettings, flags: ConvertFlags): boolean {
  if (flags.sheet && flags.allSheets)
    throw new ProblemError({ code: 'options-conflict', first: '--sheet', second: '--all-sheets' });
  return options.allSheets && !flags.sheet && isWorkbookName(inputFile);
}

async function convert(inputFile: string, given: string | undefined, flags: ConvertFlags): Promise<void> {
  const settings = await resolveSettings(flags);
  const outputFile = flags.preview ? null : (given ?? defaultOutput(inputFile, settings));
  const allSheets = wantsAllSheets(inputFile, settings, flags);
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
    settings.options.inputEncoding === 'auto' || settings.options.verify,
  ).catch((error: unknown) => {
    if (error instanceof RefusedError) tell(error.report);
    throw error;
  });
  for (const [index, { report, outputFile: written, logFile }] of converted.entries()) {
    if (index > 0) say('');
    tell(report);
    if (written !== null && written !== '-') say(t('cli.wroteOutput', { file: written }));
    if (logFile) say(t('cli.wroteLog', { file: logFile }));
  }
  if (outputFile === null) say(t('cli.previewOnly'));
  // A preview ends as the run would.
  const refusal = converted.map(({ report }) => refusalOf(report, settings.options)).find(Boolean);
  if (refusal) throw new ProblemError(refusal);
  if (!flags.json) return;
  const reports = converted.map(({ report, outputFile: output, logFile: log }) =>
    reportJson(report, { input: inputFile, output, log, rules: settings.rulesFile }),
  );
  printJson({ ok: true, ...(allSheets ? { sheets: reports } : reports[0]) });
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
