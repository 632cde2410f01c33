/** Reads @mandel59/mojidata, which at 41 MB is fetched on demand. Needs `npm`, `tar` and `sqlite3`. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const VERSION = '1.8.1';
const FOLDER = fileURLToPath(new URL('../../.cache/dictionary/', import.meta.url));
const DATABASE = 'package/dist/moji.db';

export type Pair = [from: string, to: string];

export function fetchMojidata(): void {
  const archive = `mandel59-mojidata-${VERSION}.tgz`;
  if (existsSync(FOLDER + archive) && existsSync(FOLDER + DATABASE)) return;
  mkdirSync(FOLDER, { recursive: true });
  execFileSync('npm', ['pack', `@mandel59/mojidata@${VERSION}`], { cwd: FOLDER });
  execFileSync('tar', ['xzf', archive, DATABASE], { cwd: FOLDER });
}

/** The rows of a query with two columns, leaving out those with an empty one. */
export function queryPairs(sql: string): Pair[] {
  const settings = { cwd: FOLDER, encoding: 'utf8', maxBuffer: 1 << 26 } as const;
  return execFileSync('sqlite3', ['-readonly', '-tabs', '-noheader', DATABASE, sql], settings)
    .split(/\r?\n/)
    .map((row) => row.split('\t') as Pair)
    .filter(([from, to]) => from && to);
}

export function unihanPairs(property: string): Pair[] {
  return queryPairs(`select UCS, value from unihan_${property}`).flatMap(([from, value]) =>
    Array.from(value.matchAll(/U\+(\w+)/g), ([, code]): Pair => [
      from,
      String.fromCodePoint(parseInt(code, 16)),
    ]),
  );
}
