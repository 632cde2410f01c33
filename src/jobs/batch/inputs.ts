import { isWorkbookName } from '../../engine/formats/file-kind';
import type { Problem } from '../../engine/problems/problem';

/** A file of a batch, or a file or folder that could not be read. */
export interface BatchInput {
  /** Within the input folder, with `/` between folders. */
  path: string;
  problem?: Problem;
}

const OWN_REPORT = /\.changes\.csv$|\.\w+\.summary\.csv$|^batch_errors_\d{8}_\d{6}\.csv$/i;
/** Office's lock files and the companions that macOS writes on other file systems. */
const COMPANION = /^(~\$|\._)/;

/** A `report` is one of our own. It is named as left out, in case a person's file only looks like one. */
export function roleOf(fileName: string): 'input' | 'report' | 'other' {
  if (COMPANION.test(fileName)) return 'other';
  if (OWN_REPORT.test(fileName)) return 'report';
  return /\.(txt|csv|tsv)$/i.test(fileName) || isWorkbookName(fileName) ? 'input' : 'other';
}

/** Folders such as `.git` and the recycle bin hold nobody's documents. */
export function isSystemFolder(name: string): boolean {
  return /^(\.|(\$RECYCLE\.BIN|System Volume Information|__MACOSX)$)/i.test(name);
}

/** The folder keeps its final `/`, so the two join as they are. */
export function splitPath(path: string): [folder: string, name: string] {
  const start = path.lastIndexOf('/') + 1;
  return [path.slice(0, start), path.slice(start)];
}

/** The same order on every system and in every language. */
export function byPath(a: BatchInput, b: BatchInput): number {
  return a.path < b.path ? -1 : Number(a.path > b.path);
}
