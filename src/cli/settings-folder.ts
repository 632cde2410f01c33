/** The data folder's files as a whole: reading them, backing them up, and replacing them all or not at all. */
import fs from 'node:fs';
import path from 'node:path';
import { ProblemError } from '../engine/problems/problem';
import { timestamp } from '../settings/output-name';
import type { SettingsFiles } from '../settings/settings-files';
import { fileError, withFile } from './files/errors';
import { UNFINISHED_MARK } from './saved-settings';

const BACKUPS = 'backups';
const BACKUP_NAME = /^\d{8}_\d{6}(-\d+)?$/;

function namesIn(folder: string): string[] {
  return fs.existsSync(folder) ? withFile(folder, 'read', () => fs.readdirSync(folder)).sort() : [];
}

/** The JSON files directly in a folder. */
export function readSettingsFolder(folder: string): SettingsFiles {
  const files: SettingsFiles = new Map();
  for (const name of namesIn(folder).filter((name) => /^[^.].*\.json$/i.test(name))) {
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

/** Each file gets the permissions of its namesake in `original`, so a private file stays private. */
function writeFolder(folder: string, files: SettingsFiles, original: string): void {
  fs.mkdirSync(folder);
  for (const [name, content] of files) {
    const mode = (fs.statSync(path.join(original, name), { throwIfNoEntry: false })?.mode ?? 0o666) & 0o777;
    fs.writeFileSync(path.join(folder, name), content, { mode, flush: true });
  }
}

/** A plain copy, so that it works for files that are damaged or past a ZIP's limits. */
function backUp(folder: string, scratch: string): string {
  writeFolder(path.join(scratch, 'backup'), readSettingsFolder(folder), folder);
  const time = timestamp(new Date());
  const taken = listBackups(folder);
  let name = time;
  for (let count = 2; taken.includes(name); count++) name = `${time}-${count}`;
  fs.mkdirSync(path.join(folder, BACKUPS), { recursive: true });
  fs.renameSync(path.join(scratch, 'backup'), path.join(folder, BACKUPS, name));
  return name;
}

/** Makes all the moves, or takes back those that were made and throws. */
function moveAll(moves: readonly { from: string; to: string; file: string }[], onUndone: () => void): void {
  moves.forEach(({ from, to, file }, index) => {
    try {
      fs.renameSync(from, to);
    } catch (error) {
      for (const made of moves.slice(0, index).reverse()) fs.renameSync(made.to, made.from);
      onUndone();
      throw fileError(error, file, 'write');
    }
  });
}

/** Backs the folder up, removes the files in `removed` and writes `written`. Gives the backup's name. */
export function replaceSettingsFiles(
  folder: string,
  written: SettingsFiles,
  removed: readonly string[],
): string {
  return withFile(folder, 'write', () => {
    fs.mkdirSync(folder, { recursive: true });
    const scratch = fs.mkdtempSync(path.join(folder, '.mojimori-'));
    try {
      // Whatever needs disk space happens before the first file is touched.
      writeFolder(path.join(scratch, 'new'), written, folder);
      fs.mkdirSync(path.join(scratch, 'old'));
      const backup = backUp(folder, scratch);
      const mark = path.join(folder, UNFINISHED_MARK);
      const wasFinished = !fs.existsSync(mark);
      if (wasFinished) {
        fs.writeFileSync(path.join(scratch, UNFINISHED_MARK), `${backup}\n`, { flush: true });
        fs.renameSync(path.join(scratch, UNFINISHED_MARK), mark);
      }
      const outward = removed.map((name) => {
        const file = path.join(folder, name);
        return { from: file, to: path.join(scratch, 'old', name), file };
      });
      const inward = [...written.keys()].map((name) => {
        const file = path.join(folder, name);
        return { from: path.join(scratch, 'new', name), to: file, file };
      });
      moveAll([...outward, ...inward], () => wasFinished && fs.rmSync(mark));
      fs.rmSync(mark);
      return backup;
    } finally {
      fs.rmSync(scratch, { recursive: true, force: true });
    }
  });
}
