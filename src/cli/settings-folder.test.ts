import fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { checkImportFinished } from './saved-settings';
import { readBackup, readSettingsFolder, replaceSettingsFiles } from './settings-folder';
import { sandbox } from './testing/cli';

const OLD = { 'a.json': 'old a', 'b.json': 'old b' };
const NEW = new Map(['a.json', 'c.json'].map((name) => [name, Buffer.from('new')]));
const textsOf = (files: Map<string, Uint8Array>) =>
  Object.fromEntries([...files].map(([name, bytes]) => [name, String(bytes)]));

function failCalls(
  method: 'renameSync' | 'writeFileSync',
  code: string,
  fails: (call: number) => boolean,
): void {
  const real = fs[method] as (...values: unknown[]) => void;
  let calls = 0;
  vi.spyOn(fs, method).mockImplementation((...values: unknown[]) => {
    if (fails(++calls)) throw Object.assign(new Error(code), { code });
    real(...values);
  });
}

afterEach(() => void vi.restoreAllMocks());

test.each([
  ...[1, 2, 3, 4, 5].map((call) => ['writeFileSync', call, 'ENOSPC', 'no-space'] as const),
  ...[1, 2, 3, 4, 5].map((call) => ['renameSync', call, 'EACCES', 'file-denied'] as const),
])('nothing changes if %s number %i fails', (method, failing, code, problem) => {
  const { folder } = sandbox(OLD);
  failCalls(method, code, (call) => call === failing);
  expect(() => replaceSettingsFiles(folder, NEW, Object.keys(OLD))).toThrow(problem);
  expect(textsOf(readSettingsFolder(folder))).toEqual(OLD);
  expect(fs.readdirSync(folder).filter((name) => name !== 'backups')).toEqual(Object.keys(OLD));
});

test('a swap that stops halfway blocks conversions until its backup is restored', () => {
  const box = sandbox(OLD);
  failCalls('renameSync', 'EIO', (call) => call >= 5);
  expect(() => replaceSettingsFiles(box.folder, NEW, Object.keys(OLD))).toThrow('not-taken-back');
  vi.restoreAllMocks();
  expect(() => checkImportFinished(box.folder)).toThrow('settings-unfinished');
  replaceSettingsFiles(box.folder, readBackup(box.folder, box.text('unfinished-import.txt').trim()), [
    'a.json',
  ]);
  checkImportFinished(box.folder);
  expect(textsOf(readSettingsFolder(box.folder))).toEqual(OLD);
});
