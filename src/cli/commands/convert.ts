import path from 'node:path';
import type { Command } from 'commander';
import type { Report } from '../../engine/convert/report';
import { refusalOf, RefusedError } from '../../engine/convert/run';
import { outputExtension } from '../../engine/formats/file-kind';
import { ProblemError } from '../../engine/problems/problem';
import { outputName } from '../../settings/output-name';
import { type ConvertedFile, convertFile } from '../convert-file';
import { type InputFile, withInput } from '../files/input';
import type { OutputFlags } from '../files/logged-output';
import { addSettingsFlags, type JobSettings, resolveSettings, type SettingsFlags } from '../job-settings';
import { addOutputFlags } from '../option-flags';
import { ProgressBar } from '../progress-bar';
import { reportJson, reportLines } from '../report-output';
import { printJson, say, t, warn } from '../terminal';

const SUMMARY_ROWS = 20;

interface ConvertFlags extends SettingsFlags, OutputFlags {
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

async function convert(inputFile: string, given: string | undefined, flags: ConvertFlags): Promise<void> {
  const settings = await resolveSettings(flags);
  const outputFile = flags.preview ? null : (given ?? defaultOutput(inputFile, settings));
  if (flags.json && outputFile !== null && (outputFile === '-' || flags.log === '-')) {
    throw new ProblemError({ code: 'options-conflict', first: '--json', second: '- (stdout)' });
  }
  const tell = (report: Report): void => {
    say(...reportLines(report, flags.preview ? Infinity : SUMMARY_ROWS));
    if (settings.rulesFile)
      say(t('cli.rulesUsed', { file: settings.rulesFile, count: settings.rules.length }));
    warn(report.warnings);
  };

  const { report, logFile } = await withInput(
    inputFile,
    (input) => convertInput(input, outputFile, settings, flags),
    settings.options.inputEncoding === 'auto' || settings.options.verify,
  ).catch((error: unknown) => {
    if (error instanceof RefusedError) tell(error.report);
    throw error;
  });
  tell(report);
  if (outputFile === null) say(t('cli.previewOnly'));
  else if (outputFile !== '-') say(t('cli.wroteOutput', { file: outputFile }));
  if (logFile) say(t('cli.wroteLog', { file: logFile }));
  // A preview ends as the run would.
  const refusal = refusalOf(report, settings.options);
  if (refusal) throw new ProblemError(refusal);
  if (!flags.json) return;
  const files = { input: inputFile, output: outputFile, log: logFile, rules: settings.rulesFile };
  printJson({ ok: true, ...reportJson(report, files) });
}

async function convertInput(
  source: InputFile,
  outputFile: string | null,
  settings: JobSettings,
  flags: OutputFlags,
): Promise<ConvertedFile> {
  const bar = new ProgressBar(source.size);
  const onProgress = outputFile === '-' && process.stdout.isTTY ? undefined : bar.update;
  return convertFile(source, outputFile, settings, flags, { onProgress }).finally(() => bar.clear());
}
