// What Windows, shares and other programs do to files, imitated on whatever system runs the tests.
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { DEFAULT_OPTIONS } from '../../engine/options';
import { toProblem } from '../../engine/problems/problem';
import { scanFolder } from '../batch/scan';
import { convertFile } from '../convert-file';
import { isPosix, sandbox } from '../testing/cli';
import { makeFolder } from './disk';
import { DiskFiles } from './disk-files';
import { withInput } from './input';

const LOG = 'out.txt.changes.csv';
const options = { ...DEFAULT_OPTIONS, inputEncoding: 'utf-8' };

function folderWith(files: Record<string, string>) {
  const box = sandbox(files);
  return {
    ...box,
    contents: () => Object.fromEntries(box.list().map((name) => [name, box.text(name)])),
    /** Gives the problem, if there is one. `meanwhile` runs after the names are checked. */
    convert: (input: string, output: string, flags = {}, meanwhile = () => {}) =>
      withInput(box.at(input), (source) =>
        convertFile(source, box.folder + path.sep + output, { options, rules: [], rulesFile: null }, flags, {
          onProgress: meanwhile,
        }),
      ).then(() => undefined, toProblem),
  };
}

function fail(code: string): never {
  throw Object.assign(new Error(code), { code });
}

function wrap(method, replacement, owner = fs) {
  const real = owner[method];
  return vi
    .spyOn(owner, method)
    .mockImplementation((...values) => replacement(() => real(...values), ...values));
}

function changeStats(methods: string[], changes: object): void {
  for (const method of methods)
    wrap(method, (real) => {
      const stats = real();
      return typeof stats?.ino === 'bigint' ? Object.assign(stats, changes) : stats;
    });
}

/** As Excel does, or for so many `tries` a virus scanner. */
function hold(name: string, code: string, tries = Infinity): void {
  for (const method of ['renameSync', 'unlinkSync'])
    wrap(method, (real, ...files) =>
      files.some((file) => path.basename(file) === name) && tries-- > 0 ? fail(code) : real(),
    );
}

function actAsWindows(): void {
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
}

const withoutLinks = () => void wrap('linkSync', () => fail('EPERM'));
const DRIVES = [
  ['this system', () => {}],
  ['Windows', actAsWindows],
  ['a drive without links', withoutLinks],
] as const;

beforeEach(() => void vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out'));
afterEach(() => void vi.restoreAllMocks());

describe.each([
  ['stat gives no device', () => changeStats(['statSync'], { dev: 0n })],
  ['stat gives no id', () => changeStats(['statSync'], { ino: 0n })],
  ['every id is 0', () => changeStats(['statSync', 'fstatSync'], { ino: 0n })],
  ['realpath fails', () => wrap('native', () => fail('EISDIR'), fs.realpathSync)],
])('where %s', (_, imitate) => {
  test('the input is refused as output, and another file is not', async () => {
    const box = folderWith({ 'a.txt': '😀', 'out.txt': '1234' });
    imitate();
    expect(await box.convert('a.txt', './a.txt', { force: true })).toMatchObject({ code: 'output-is-input' });
    expect(await box.convert('a.txt', 'out.txt', { force: true, log: false })).toBeUndefined();
    expect(box.contents()).toEqual({ 'a.txt': '😀', 'out.txt': '[U+1F600]' });
  });

  test('a batch enters every subfolder but the output folder', () => {
    const box = sandbox({ 'sub/a.txt': '', 'out/b.txt': '' });
    imitate();
    const { inputs, leftOut } = scanFolder({ input: box.folder, output: box.at('out') }, true);
    expect([inputs.map((input) => input.path), leftOut]).toEqual([['sub/a.txt'], ['out/']]);
  });
});

test('without a device, the input is known by a hard link', async () => {
  const box = folderWith({ 'a.txt': 'a' });
  fs.linkSync(box.at('a.txt'), box.at('b.txt'));
  changeStats(['statSync'], { dev: 0n });
  expect(await box.convert('a.txt', 'b.txt', { force: true })).toMatchObject({ code: 'output-is-input' });
});

test.runIf(isPosix)("without ids or the system's real paths, the input is known by a symlink", async () => {
  const box = folderWith({ 'a.txt': 'a' });
  fs.symlinkSync('a.txt', box.at('b.txt'));
  changeStats(['statSync', 'fstatSync'], { ino: 0n });
  wrap('native', () => fail('EISDIR'), fs.realpathSync);
  expect(await box.convert('a.txt', 'b.txt', { force: true })).toMatchObject({ code: 'output-is-input' });
});

test('without ids, the input is known in another case', async () => {
  const box = folderWith({ 'a.txt': 'a', 'A.TXT': 'a' });
  changeStats(['statSync', 'fstatSync'], { ino: 0n });
  expect(await box.convert('a.txt', 'A.TXT', { force: true })).toMatchObject({ code: 'output-is-input' });
});

describe.each(DRIVES)('on %s', (_, imitate) => {
  test.each([
    ['out.txt', '😀', 'EPERM', 'file-denied'],
    ['out.txt', 'plain', 'EBUSY', 'file-busy'],
    [LOG, '😀', 'EBUSY', 'file-busy'],
    [LOG, 'plain', 'EPERM', 'file-denied'],
  ])('with %s open in Excel, converting %s changes nothing', async (held, text, error, code) => {
    const before = { 'in.txt': text, 'out.txt': 'old', [LOG]: 'old log' };
    const box = folderWith(before);
    imitate();
    hold(held, error);
    const problem = await box.convert('in.txt', 'out.txt', { force: true });
    expect([problem, box.contents()]).toEqual([{ code, file: box.at(held) }, before]);
  });

  test('a virus scanner is waited for', async () => {
    const box = folderWith({ 'in.txt': 'new', 'out.txt': 'old', [LOG]: 'old log' });
    imitate();
    hold('out.txt', 'EPERM', 3);
    await box.convert('in.txt', 'out.txt', { force: true });
    expect(box.contents()).toEqual({ 'in.txt': 'new', 'out.txt': 'new' });
  });

  test.each([
    ['out.txt', '😀'],
    [LOG, '😀'],
    [LOG, 'plain'],
  ])('%s is kept if it appears while %s is converted', async (name, text) => {
    const box = folderWith({ 'in.txt': text });
    imitate();
    const problem = await box.convert('in.txt', 'out.txt', {}, () => box.write(name, 'theirs'));
    expect([problem?.code, box.contents()]).toEqual(['output-exists', { 'in.txt': text, [name]: 'theirs' }]);
  });

  test('a file is kept that appears just after the last look', async () => {
    const box = folderWith({ 'in.txt': 'a' });
    imitate();
    wrap('lstatSync', (real, file) => (file === box.at('out.txt') ? box.write('out.txt', 'theirs') : real()));
    expect(await box.convert('in.txt', 'out.txt')).toMatchObject({ code: 'output-exists' });
    vi.restoreAllMocks();
    expect(box.contents()).toEqual({ 'in.txt': 'a', 'out.txt': 'theirs' });
  });

  test('a free name is taken', async () => {
    const box = folderWith({ 'in.txt': '😀' });
    imitate();
    await box.convert('in.txt', 'out.txt');
    expect(box.contents()).toEqual({
      'in.txt': '😀',
      'out.txt': '[U+1F600]',
      [LOG]: expect.stringContaining('1F600'),
    });
  });
});

test('a file that cannot be put back is kept, and the message says where', async () => {
  const box = folderWith({ 'in.txt': '😀', 'out.txt': 'old', [LOG]: 'old log' });
  let gone = false;
  wrap('renameSync', (real, _, to) => {
    gone ||= path.basename(to) === 'out.txt';
    return gone ? fail('EIO') : real();
  });
  const problem = await box.convert('in.txt', 'out.txt', { force: true });
  expect([problem.code, fs.readFileSync(problem.kept, 'utf8')]).toEqual(['not-taken-back', 'old log']);
});

test('a file is flushed before it replaces another', async () => {
  const box = folderWith({ 'in.txt': 'a', 'out.txt': 'old' });
  const [flush, rename] = ['fsyncSync', 'renameSync'].map((method) => wrap(method, (real) => real()));
  await box.convert('in.txt', 'out.txt', { force: true });
  expect(flush).toHaveBeenCalledBefore(rename);
});

test.runIf(isPosix)(
  'a new file is no more open than the input, and a replaced one keeps its mode',
  async () => {
    const box = folderWith({ 'in.txt': '😀', 'shared.txt': '' });
    const umask = process.umask(0o022);
    onTestFinished(() => void process.umask(umask));
    fs.chmodSync(box.at('in.txt'), 0o600);
    fs.chmodSync(box.at('shared.txt'), 0o666);
    for (const output of ['out.txt', 'shared.txt']) await box.convert('in.txt', output, { force: true });
    const modes = ['out.txt', LOG, 'shared.txt'].map((name) => fs.statSync(box.at(name)).mode & 0o777);
    expect(modes).toEqual([0o600, 0o600, 0o666]);
  },
);

test.runIf(isPosix)("what the input's group may do does not pass to another group", async () => {
  const box = folderWith({ 'in.txt': 'a' });
  fs.chmodSync(box.at('in.txt'), 0o640);
  changeStats(['fstatSync'], { gid: 54321n });
  wrap('fchownSync', () => fail('EPERM'));
  await box.convert('in.txt', 'out.txt');
  expect(fs.statSync(box.at('out.txt')).mode & 0o777).toBe(0o600);
});

test.each(['NUL', 'nul.txt', 'Com1 .csv', 'a.', 'in.txt:x'])(
  'Windows takes no output or log named %s',
  async (name) => {
    const box = folderWith({ 'in.txt': '😀' });
    actAsWindows();
    expect(await box.convert('in.txt', name)).toMatchObject({ code: 'name-reserved' });
    expect(await box.convert('in.txt', 'null.txt', { log: box.at(name) })).toMatchObject({
      code: 'name-reserved',
    });
    expect(box.list()).toEqual(['in.txt']);
  },
);

test("a folder that exists is not made again, which fails on a drive's root", () => {
  const box = sandbox();
  wrap('mkdirSync', (real, folder) => (folder === box.folder ? fail('EPERM') : real()));
  expect(makeFolder(box.folder)).toEqual([]);
  expect(makeFolder(box.at('a/b'))).toEqual([box.at('a/b'), box.at('a')]);
});

test("a batch enters OneDrive's folders, which a listing calls links", () => {
  const box = sandbox({ 'sub/a.txt': '' });
  wrap('readdirSync', (real) =>
    real().map((entry) =>
      entry.name ? Object.assign(entry, { isDirectory: () => false, isSymbolicLink: () => true }) : entry,
    ),
  );
  expect(scanFolder({ input: box.folder, output: box.at('out') }, true).inputs).toMatchObject([
    { path: 'sub/a.txt' },
  ]);
});

test('names collide across reservations, in any case', async () => {
  const box = sandbox();
  const files = new DiskFiles([], {});
  await files.reserve([box.at('a_001.csv')]);
  await expect(files.reserve([box.at('A_001.csv')])).rejects.toThrow('outputs-collide');
});

test('no descriptor stays open for a file that was closed or read back', async () => {
  const box = sandbox();
  const [opened, closed] = ['openSync', 'closeSync'].map((method) => wrap(method, (real) => real()));
  const files = new DiskFiles([], {});
  const file = await files.create(box.at('a'));
  file.write(Buffer.from('a'));
  for await (const chunk of (await file.readBack()).chunks()) expect(chunk).toHaveLength(1);
  expect(closed).toHaveBeenCalledTimes(opened.mock.calls.length);
  await files.discard();
});
