/** Reads @mandel59/mojidata. Needs `sqlite3`. */
import { execFileSync } from 'node:child_process';
import { packageFile } from './packages';

export type Pair = [from: string, to: string];
export type Targets = (from: string) => string[];

export function targetsOf(pairs: Pair[]): Targets {
  const targets = new Map<string, string[]>();
  for (const [from, to] of pairs) {
    const known = targets.get(from) ?? [];
    if (!known.includes(to)) targets.set(from, [...known, to]);
  }
  return (from) => targets.get(from) ?? [];
}

export function bothWays(pairs: Pair[]): Pair[] {
  return [...pairs, ...pairs.map(([from, to]): Pair => [to, from])];
}

/** The rows of a query with two columns, leaving out those with an empty one. */
export function queryPairs(sql: string): Pair[] {
  const database = packageFile('@mandel59/mojidata', '1.8.1', 'dist/moji.db');
  const settings = { encoding: 'utf8', maxBuffer: 1 << 26 } as const;
  return execFileSync('sqlite3', ['-readonly', '-tabs', '-noheader', database, sql], settings)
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

export function kanjiDatabase(list: string): Pair[] {
  return queryPairs(`select subject, object from "kdpv_${list}"`);
}
