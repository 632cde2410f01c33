import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readHead } from '../../engine/io';
import { allOrNone, type JobFiles } from '../../jobs/files';
import { DiskFiles } from './disk-files';
import { withInput } from './input';

function folderWith(contents: Record<string, string>) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'mojimori-'));
  onTestFinished(() => fs.promises.rm(folder, { recursive: true }));
  const at = (name: string) => path.join(folder, name);
  for (const [name, text] of Object.entries({ in: '', ...contents })) fs.writeFileSync(at(name), text);
  return {
    at,
    run: (names: string[], work: (files: JobFiles) => Promise<void>) =>
      withInput(at('in'), async (input) => {
        const files = new DiskFiles([input], { force: true });
        await files.reserve(names.map(at));
        await allOrNone(files, () => work(files));
      }),
    contents: () =>
      Object.fromEntries(
        fs
          .readdirSync(folder)
          .filter((name) => name !== 'in')
          .map((name) => [name, fs.readFileSync(at(name), 'utf8')]),
      ),
  };
}

test('a job can make a file from another, and only the files that it keeps get names', async () => {
  const { at, run, contents } = folderWith({ kept: 'old', stale: 'old' });
  await run(['copy', 'kept', 'stale'], async (files) => {
    const scratch = await files.createScratch(at('copy'));
    scratch.write(Buffer.from('new'));
    (await files.create(at('copy'))).write(await readHead(await scratch.readBack()));
    const dropped = await files.create(at('kept'));
    dropped.write(Buffer.from('new'));
    await dropped.drop();
    files.removeStale(at('stale'));
  });
  expect(contents()).toEqual({ copy: 'new', kept: 'old' });
});

test('a job that fails replaces and removes nothing', async () => {
  const { at, run, contents } = folderWith({ a: 'old', stale: 'old' });
  const failing = run(['a', 'b', 'stale'], async (files) => {
    files.removeStale(at('stale'));
    for (const name of ['a', 'b']) (await files.create(at(name))).write(Buffer.from('new'));
    throw new Error('late');
  });
  await expect(failing).rejects.toThrow('late');
  expect(contents()).toEqual({ a: 'old', stale: 'old' });
});

test('if an output cannot get its name, its old log is back and the earlier new files go', async () => {
  const { at, run, contents } = folderWith({ 'b.log': 'old' });
  const failing = run(['a', 'b.log', 'b'], async (files) => {
    await files.create(at('a'));
    await files.create(at('b.log'), at('b'));
    await (await files.create(at('b'))).close();
    fs.mkdirSync(at('b'));
  });
  await expect(failing).rejects.toMatchObject({ problem: { file: at('b') } });
  fs.rmdirSync(at('b'));
  expect(contents()).toEqual({ 'b.log': 'old' });
});
