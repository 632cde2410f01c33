import type { Command } from 'commander';
import { ENCODINGS } from '../../engine/codecs/registry';
import { print, printJson, t, table } from '../terminal';

export function register(program: Command): void {
  program
    .command('encodings')
    .description(t('cli.encodings'))
    .option('--json', t('cli.encodings.json'))
    .action(listEncodings);
}

function listEncodings({ json }: { json?: boolean }): void {
  if (json) {
    const encodings = ENCODINGS.map(({ name, aliases, codePage = null, mimeName }) => ({
      name,
      aliases,
      codePage,
      mimeName,
    }));
    return printJson({ ok: true, encodings });
  }
  const heading = [t('cli.encodings.name'), t('cli.encodings.codePage'), t('cli.encodings.aliases')];
  const rows = ENCODINGS.map(({ name, codePage = '', aliases }) => [
    name,
    String(codePage),
    aliases.join(', '),
  ]);
  print(...table([heading, ...rows]), '', t('cli.encodings.spelling'));
}
