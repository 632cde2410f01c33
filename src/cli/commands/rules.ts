import type { Command } from 'commander';
import { addOptionFlags } from '../option-flags';
import type { RulesFlags } from '../rule-reports';
import { t } from '../terminal';

/** The options that bear on what becomes of one value. */
const OPTIONS = [
  'outputEncoding',
  'repertoire',
  'fallback',
  'fallbackText',
  'fallbackBytes',
  'fallbackEncoding',
  'builtin',
  'builtinOff',
  'clean',
] as const;

export function register(program: Command): void {
  const rules = program.command('rules').description(t('cli.rules'));
  const add = (name: 'check' | 'test'): Command =>
    addOptionFlags(rules.command(name), OPTIONS)
      .description(t(`cli.rules.${name}`))
      .argument('<FILE>', t('cli.flag.rules'))
      .option('--data-dir <DIR>', t('cli.flag.dataDir'))
      .option('--json', t('cli.flag.json'))
      .action(async (file: string, flags: RulesFlags) => {
        const { checkRules, testRules } = await import('../rule-reports');
        await (name === 'check' ? checkRules : testRules)(file, flags);
      });
  add('check');
  add('test').option('--tests <FILE>', t('cli.rules.tests'));
}
