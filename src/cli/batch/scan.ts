import fs from 'node:fs';
import path from 'node:path';
import { ProblemError } from '../../engine/problems/problem';
import { type BatchInput, byPath, isSystemFolder, roleOf } from '../../jobs/batch/inputs';
import { errorCode, fileError } from '../files/errors';
import { identityOf, isSameFile, type KnownFile } from '../files/identity';

export type Folders = Record<'input' | 'output', string>;

export interface FoundFile extends BatchInput {
  size: number;
  identity?: string;
}

export interface Scan {
  inputs: FoundFile[];
  /** What a person might have expected to be converted. */
  leftOut: string[];
}

/** Undefined if nothing is there. */
function knownFolder(folder: string, action: 'read' | 'write'): KnownFile | undefined {
  try {
    const stats = fs.statSync(folder, { bigint: true, throwIfNoEntry: false });
    if (!stats || stats.isDirectory()) return stats && { path: folder, stats };
  } catch (error) {
    if (errorCode(error) !== 'ENOTDIR') throw fileError(error, folder, action);
  }
  throw new ProblemError({ code: 'batch-not-a-folder', folder });
}

/**
 * Finds the inputs. It enters neither the output folder, which holds earlier results, nor a link to a
 * folder, which may lead in a circle.
 */
export function scanFolder(folders: Folders, recursive: boolean): Scan {
  if (!knownFolder(folders.input, 'read'))
    throw new ProblemError({ code: 'batch-folder-missing', folder: folders.input });
  const output = knownFolder(folders.output, 'write');
  const scan: Scan = { inputs: [], leftOut: [] };

  function visit(entry: fs.Dirent, relative: string): void {
    const full = path.join(folders.input, relative);
    const role = roleOf(entry.name);
    const mayEnter = recursive && !isSystemFolder(entry.name);
    try {
      // A listing calls any reparse point a link, as OneDrive's folders are. `lstat` knows better.
      if (entry.isDirectory() || (entry.isSymbolicLink() && fs.lstatSync(full).isDirectory())) {
        if (!mayEnter) return;
        const folder = output && knownFolder(full, 'read');
        if (folder && isSameFile(folder, output)) scan.leftOut.push(`${relative}/`);
        else for (const child of list(full)) visit(child, `${relative}/${child.name}`);
      } else if (role === 'input') {
        const stats = fs.statSync(full, { bigint: true });
        // Reading a pipe or a device might never end.
        if (!stats.isFile()) scan.leftOut.push(relative);
        else
          scan.inputs.push({
            path: relative,
            size: Number(stats.size),
            identity: identityOf({ path: full, stats }),
          });
      } else if (role === 'report' || (mayEnter && entry.isSymbolicLink() && fs.existsSync(`${full}/.`))) {
        scan.leftOut.push(relative);
      }
    } catch (error) {
      scan.inputs.push({ path: relative, size: 0, problem: fileError(error, full, 'read').problem });
    }
  }

  for (const entry of list(folders.input)) visit(entry, entry.name);
  return { inputs: scan.inputs.sort(byPath), leftOut: scan.leftOut.sort() };
}

function list(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw fileError(error, folder, 'read');
  }
}
