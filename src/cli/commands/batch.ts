import type { Command } from 'commander';
import type { BatchFlags } from '../batch/run';
import { addSettingsFlags } from '../job-settings';
import { t } from '../terminal';

export function register(program: Command): void {
  const command = program
    .command('batch')
    .description(t('cli.batch'))
    .argument('<IN_DIR>', t('cli.batch.in'))
    .argument('<OUT_DIR>', t('cli.batch.out'))
    .option('-r, --recursive', t('cli.batch.recursive'))
    .option('--force', t('cli.flag.force'))
    .option('--skip-existing', t('cli.batch.skipExisting'))
    .option('--jobs <N>', t('cli.batch.jobs'));
  addSettingsFlags(command)
    .option('--no-log', t('cli.flag.noLog'))
    .option('--preview', t('cli.batch.preview'))
    .option('--json', t('cli.flag.json'))
    .addHelpText('after', `\n${t('cli.batch.examples')}`)
    .action(async (input: string, output: string, flags: BatchFlags) =>
      (await import('../batch/run')).runBatch({ input, output }, flags),
    );
}
