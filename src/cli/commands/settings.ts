import type { Command } from 'commander';
import type { SettingsCommandFlags as Flags } from '../settings-actions';
import { t } from '../terminal';

const actions = (): Promise<typeof import('../settings-actions')> => import('../settings-actions');

export function register(program: Command): void {
  const settings = program
    .command('settings')
    .description(t('cli.settings'))
    .helpCommand('help [COMMAND]', t('cli.flag.help'));
  const add = (name: 'export' | 'import' | 'history' | 'restore' | 'list'): Command =>
    settings
      .command(name)
      .description(t(`cli.settings.${name}`))
      .option('--data-dir <DIR>', t('cli.flag.dataDir'))
      .option('--json', t('cli.flag.json'));

  add('export')
    .argument('<FILE>', t('cli.settings.file'))
    .option('--force', t('cli.flag.force'))
    .action(async (file: string, flags: Flags) => (await actions()).exportSettings(file, flags));
  add('import')
    .argument('<FILE>', t('cli.settings.file'))
    .option('--yes', t('cli.settings.yes'))
    .action(async (file: string, flags: Flags) => (await actions()).importSettings(file, flags));
  add('history').action(async (flags: Flags) => (await actions()).showHistory(flags));
  add('restore')
    .argument('<BACKUP>', t('cli.settings.backup'))
    .option('--yes', t('cli.settings.yes'))
    .action(async (name: string, flags: Flags) => (await actions()).restoreSettings(name, flags));
  add('list').action(async (flags: Flags) => (await actions()).listSettings(flags));
}
