import fs from 'node:fs';
import type { Command } from 'commander';
import { isXlsxName } from '../../engine/options';
import { ProblemError } from '../../engine/problems/problem';
import type { RestoreReport } from '../../engine/tools/restore/restore';
import { logName } from '../../settings/output-name';
import { type InputFile, withInput } from '../files/input';
import { writeLoggedOutput } from '../files/logged-output';
import { addToolFlags, toolOptions } from '../option-flags';
import { printJson, problemJson, say, t, warn } from '../terminal';

interface RestoreFlags {
  log?: string;
  force?: boolean;
  json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('restore')
    .description(t('cli.restore'))
    .argument('<CONVERTED>', t('cli.restore.in'))
    .argument('<OUT>', t('cli.restore.out'))
    .option('--log <FILE>', t('cli.restore.log'));
  addToolFlags(command).option('--json', t('cli.flag.json')).action(run);
}

async function run(convertedFile: string, outputFile: string, flags: RestoreFlags): Promise<void> {
  if (flags.json && outputFile === '-')
    throw new ProblemError({ code: 'options-conflict', first: '--json', second: '- (stdout)' });
  const options = { ...toolOptions(flags), ...(isXlsxName(outputFile) && { outputFormat: 'xlsx' as const }) };
  const { restore } = await import('../../engine/tools/restore/restore');
  const write = async (converted: InputFile, log?: InputFile): Promise<RestoreReport> => {
    const outputFlags = { force: flags.force, log: false, alsoRead: flags.log ? [flags.log] : [] } as const;
    return (
      await writeLoggedOutput(converted, outputFile, outputFlags, ({ output }) =>
        restore({ converted, log, options, output }),
      )
    ).result;
  };
  const report = await withInput(convertedFile, (converted) =>
    flags.log === undefined ? write(converted) : withInput(flags.log, (log) => write(converted, log)),
  );

  say(t(`restore.done.${report.method}`, { count: report.restored }));
  const beside = logName(convertedFile);
  if (flags.log === undefined && fs.existsSync(beside)) say(t('cli.restore.logBeside', { file: beside }));
  warn(report.warnings);
  if (outputFile !== '-') say(t('cli.wroteOutput', { file: outputFile }));
  if (flags.json)
    printJson({ ok: true, output: outputFile, ...report, warnings: report.warnings.map(problemJson) });
}
