import type { Command } from 'commander';
import { ProblemError } from '../../engine/problems/problem';
import { dataFolder } from '../data-folder';
import { print, printJson, say, t, table, translator } from '../terminal';

export function register(program: Command): void {
  program
    .command('destinations')
    .description(t('cli.destinations'))
    .argument('[NAME]', t('cli.destinations.name'))
    .option('--data-dir <DIR>', t('cli.flag.dataDir'))
    .option('--json', t('cli.flag.json'))
    .action(run);
}

async function run(name: string | undefined, flags: { dataDir?: string; json?: boolean }): Promise<void> {
  const folder = dataFolder(flags.dataDir);
  const { destinationFilesIn, loadDestination, noteOf } = await import('../destinations');
  if (name !== undefined) {
    const { destination } = await loadDestination(name, folder);
    return flags.json ? printJson(destination) : print(...JSON.stringify(destination, null, 2).split('\n'));
  }
  const { BUILTIN_DESTINATIONS } = await import('../../settings/builtin-destinations');
  const listed = [];
  for (const known of new Set([...destinationFilesIn(folder).keys(), ...BUILTIN_DESTINATIONS])) {
    try {
      const found = await loadDestination(known, folder);
      listed.push({
        name: known,
        file: found.file,
        note: noteOf(found),
        source: found.destination.Source ?? '',
      });
    } catch (error) {
      // One damaged file does not hide the others.
      if (!(error instanceof ProblemError)) throw error;
      if (error.problem.code !== 'destination-is-rules') say(translator.describe(error.problem));
    }
  }
  if (flags.json) printJson({ ok: true, destinations: listed });
  else print(...table(listed.map(({ name: known, note }) => [known, note])));
}
