import type { GaijiPairs } from '../engine/text/gaiji-codes';
import { findNamed } from './named';

export const GAIJI_VERSION = 1;
export const GAIJI_SUFFIX = '.gaiji.csv';

export interface GaijiEntry {
  /** The private-use character. */
  gaiji: string;
  /** As the table spells it: `F040`, `U+E000` or `6941`. */
  code: string;
  /** Empty until it is identified. */
  character: string;
  /** The cells under `noteTitles`. */
  notes: string[];
}

/** What one site's gaiji are. The same table serves for files from that site and for files to it. */
export interface GaijiTable {
  FormatVersion: number;
  Name: string;
  noteTitles: string[];
  entries: GaijiEntry[];
}

/** Each option that names a table, and the option in which the host supplies it. */
export const GAIJI_OPTIONS = [
  ['gaiji', 'gaijiTable'],
  ['outputGaiji', 'outputGaijiTable'],
] as const;

/** The name of the table that a file of this name would hold. */
export function gaijiTableInFile(fileName: string): string | undefined {
  return fileName.toLowerCase().endsWith(GAIJI_SUFFIX) ? fileName.slice(0, -GAIJI_SUFFIX.length) : undefined;
}

export function pairsOf({ entries }: GaijiTable): GaijiPairs {
  return entries
    .filter(({ character }) => character !== '')
    .map(({ gaiji, character }) => [gaiji, character]);
}

/** `name`, with a number after it if one of `tables` has it. */
export function freeName(tables: readonly GaijiTable[], name: string): string {
  let free = name;
  for (let number = 2; findNamed(tables, free); number++) free = `${name} ${number}`;
  return free;
}
