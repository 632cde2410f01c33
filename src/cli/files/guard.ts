import fs from 'node:fs';
import path from 'node:path';
import { ProblemError } from '../../engine/problems/problem';
import { confirm, t } from '../terminal';
import { withFile } from './errors';
import { isStream, statIfExists } from './pending-file';

/** The same for every spelling of a file's path, and for its symbolic and hard links. */
export function identityOf(stats: fs.BigIntStats): string {
  return `${stats.dev}:${stats.ino}`;
}

/** The same for every path that would create one file, also where the folder ignores case. */
function placeOf(file: string): string {
  if (file === '-') return file;
  const folder = withFile(file, 'write', () => fs.realpathSync(path.dirname(file)));
  return path.join(folder, path.basename(file)).normalize('NFC').toLowerCase();
}

/**
 * Checks the files that a command will write, before any work. No input may be among them, whatever
 * `force` says. One that exists needs `force`, or a yes at a terminal.
 */
export async function checkOutputs(
  inputs: readonly fs.BigIntStats[],
  outputs: readonly string[],
  force: boolean,
): Promise<void> {
  const originals = new Set(inputs.filter((stats) => stats.isFile()).map(identityOf));
  const places = new Set<string>();
  const existing: string[] = [];
  for (const file of outputs) {
    const stats = statIfExists(file);
    if (stats?.isDirectory() || /[\\/]$/.test(file)) throw new ProblemError({ code: 'file-is-folder', file });
    if (stats && originals.has(identityOf(stats))) throw new ProblemError({ code: 'output-is-input', file });
    const place = stats?.isFile() ? identityOf(stats) : placeOf(file);
    if (places.has(place)) throw new ProblemError({ code: 'outputs-collide', file });
    places.add(place);
    if (stats && !isStream(file, stats)) existing.push(file);
  }
  if (force || existing.length === 0 || (await confirm(t('cli.replaceQuestion', { files: existing }))))
    return;
  throw new ProblemError({ code: 'output-exists', file: existing[0] });
}
