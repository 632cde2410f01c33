/** The data folder's files as a whole: reading them, backing them up, and replacing them all or not at all. */
import fs from 'node:fs';
import path from 'node:path';
import { ProblemError, toProblem } from '../engine/problems/problem';
import { timestamp } from '../settings/output-name';
import type { SettingsFiles } from '../settings/settings-files';
import {
  type Access,
  accessOf,
  createFile,
  flush,
  makeFolder,
  patiently,
  removeFile,
  statIfExists,
  tidyAway,
} from './files/disk';
import { withFile } from './files/errors';
import { type Change, swap } from './files/swap';
import { UNFINISHED_MARK } from './saved-settings';

const BACKUPS = 'backups';
const BACKUP_NAME = /^\d{8}_\d{6}(-\d+)?$/;

function namesIn(folder: string): string[] {
  return fs.existsSync(folder) ? withFile(folder, 'read', () => fs.readdirSync(folder)).sort() : [];
}

/** The JSON files and gaiji tables directly in a folder. */
export function readSettingsFolder(folder: string): SettingsFiles {
  const files: SettingsFiles = new Map();
  for (const name of namesIn(folder).filter((name) => /^[^.].*\.(json|gaiji\.csv)$/i.test(name))) {
    const file = path.join(folder, name);
    withFile(file, 'read', () => fs.statSync(file).isFile() && files.set(name, fs.readFileSync(file)));
  }
  return files;
}

/** The newest first. */
export function listBackups(folder: string): string[] {
  return namesIn(path.join(folder, BACKUPS))
    .filter((name) => BACKUP_NAME.test(name))
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
}

export function readBackup(folder: string, name: string): SettingsFiles {
  if (!listBackups(folder).includes(name))
    throw new ProblemError({ code: 'settings-backup-not-found', name });
  return readSettingsFolder(path.join(folder, BACKUPS, name));
}

function writeFlushed(file: string, content: Uint8Array | string, access: Access = { mode: 0o666 }): void {
  const descriptor = createFile(file, access);
  try {
    fs.writeFileSync(descriptor, content);
    flush(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Each file gets the permissions of its namesake in `original`, so a private file stays private. */
function writeFolder(folder: string, files: SettingsFiles, original: string): void {
  makeFolder(folder);
  for (const [name, content] of files) {
    const namesake = statIfExists(path.join(original, name));
    writeFlushed(path.join(folder, name), content, namesake && accessOf(namesake));
  }
}

/** A plain copy, so that it works for files that are damaged or past a ZIP's limits. */
function backUp(folder: string, scratch: string): string {
  writeFolder(path.join(scratch, 'backup'), readSettingsFolder(folder), folder);
  const time = timestamp(new Date());
  const taken = listBackups(folder);
  let name = time;
  for (let count = 2; taken.includes(name); count++) name = `${time}-${count}`;
  makeFolder(path.join(folder, BACKUPS));
  patiently(() => fs.renameSync(path.join(scratch, 'backup'), path.join(folder, BACKUPS, name)));
  return name;
}

/** Backs the folder up, removes the files in `removed` and writes `written`. Gives the backup's name. */
export function replaceSettingsFiles(
  folder: string,
  written: SettingsFiles,
  removed: readonly string[],
): string {
  return withFile(folder, 'write', () => {
    makeFolder(folder);
    const scratch = fs.mkdtempSync(path.join(folder, '.mojimori-'));
    try {
      // Whatever needs disk space happens before the first file is touched.
      writeFolder(path.join(scratch, 'new'), written, folder);
      const backup = backUp(folder, scratch);
      const mark = path.join(folder, UNFINISHED_MARK);
      const wasFinished = !fs.existsSync(mark);
      if (wasFinished) {
        writeFlushed(path.join(scratch, UNFINISHED_MARK), `${backup}\n`);
        patiently(() => fs.renameSync(path.join(scratch, UNFINISHED_MARK), mark));
      }
      const changeOf = (name: string): Change => {
        const to = path.join(folder, name);
        return {
          name: to,
          to,
          mayReplace: true,
          ...(written.has(name) && { from: path.join(scratch, 'new', name) }),
        };
      };
      try {
        swap([...new Set([...removed, ...written.keys()])].map(changeOf));
      } catch (error) {
        if (wasFinished && toProblem(error).code !== 'not-taken-back') removeFile(mark);
        throw error;
      }
      removeFile(mark);
      return backup;
    } finally {
      tidyAway(scratch);
    }
  });
}
