import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { rowsXml, xlsx } from '../../engine/workbook/testing/workbooks';
import { CLI, isPosix, preloading, sandbox } from '../testing/cli';

/** Several reads long, so that trouble can strike in the middle of it. */
const LARGE = 'BIG,0123456789012345678901234567890123456789\n'.repeat(120_000);
const INPUTS = { 'in/a.txt': 'a', 'in/b.txt': LARGE, 'in/c.txt': 'c' };
const ERROR_LIST = expect.stringMatching(/^batch_errors_\d{8}_\d{6}\.csv$/);

/** Runs a batch in which `trouble` happens just after the first bytes of b.txt's output are written. */
function batchWith(trouble: string, { setUp = '', jobs = '1' } = {}) {
  const box = sandbox({
    ...INPUTS,
    'out/b_converted.txt': 'old',
  });
  const env = preloading(
    box,
    `
      const { isMainThread } = require('node:worker_threads');
      const { writeSync } = fs;
      let struck = false;
      fs.writeSync = (descriptor, bytes, ...rest) => {
        const written = writeSync(descriptor, bytes, ...rest);
        if (!struck && bytes[0] === 0x42 && bytes[1] === 0x49) { struck = true; ${trouble} }
        return written;
      };
      ${setUp}`,
  );
  const args = ['batch', 'in', 'out', '--force', '--jobs', jobs];
  return inspect(box, box.run(args, { env }));
}

function inspect(
  box: ReturnType<typeof sandbox>,
  { status, stderr }: { status: number | null; stderr: string },
) {
  const contents = (folder: string) =>
    Object.fromEntries(
      box
        .list()
        .filter((name) => name.startsWith(folder))
        .map((name) => [name.slice(folder.length), box.text(name) === LARGE ? 'LARGE' : box.text(name)]),
    );
  return { status, stderr, inputs: contents('in/'), outputs: contents('out/') };
}

/** The main thread stays on its first file, so that the other one gets b.txt. */
const mainThreadAwaits = (mark: string) => `
        const { openSync } = fs;
        fs.openSync = (file, ...rest) => {
          while (isMainThread && /^in.a\\.txt$/.test(file) && !fs.existsSync('${mark}'))
            Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
          return openSync(file, ...rest);
        };`;

const INTACT = { 'a.txt': 'a', 'b.txt': 'LARGE', 'c.txt': 'c' };

function expectOnlyBFailed({ status, outputs }: ReturnType<typeof inspect>, code: string): void {
  expect(status).toBe(1);
  expect(Object.keys(outputs)).toEqual(['a_converted.txt', 'b_converted.txt', ERROR_LIST, 'c_converted.txt']);
  expect(Object.values(outputs)).toEqual([
    'a',
    'old',
    expect.stringContaining(`b_converted.txt,${code},`),
    'c',
  ]);
}

test.runIf(isPosix).each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('%s keeps what is complete, and nothing else', (signal, status) => {
  const run = batchWith(`process.kill(process.pid, '${signal}')`);
  expect(run).toMatchObject({ status, inputs: INTACT });
  expect(run.outputs).toEqual({ 'a_converted.txt': 'a', 'b_converted.txt': 'old' });
  expect(run.stderr).toMatch(/Converted: 1, not done: 2[^]*Cancelled/);
});

test.runIf(isPosix)('a killed batch leaves the old output, and the rest under a temporary name', () => {
  const { status, inputs, outputs } = batchWith(`process.kill(process.pid, 'SIGKILL')`);
  expect([status, inputs]).toEqual([null, INTACT]);
  expect(Object.keys(outputs)).toEqual([
    expect.stringMatching(/\.tmp$/),
    'a_converted.txt',
    'b_converted.txt',
  ]);
  expect(outputs['b_converted.txt']).toBe('old');
});

test('a batch killed just as an output takes its name leaves the whole new one', () => {
  const { outputs } = batchWith(`
    const { renameSync } = fs;
    fs.renameSync = (from, to) => { renameSync(from, to); process.kill(process.pid, 'SIGKILL'); };`);
  expect(outputs).toEqual({ 'a_converted.txt': 'a', 'b_converted.txt': 'LARGE' });
});

test.runIf(isPosix)('a full disk fails the file that does not fit', () => {
  const box = sandbox({ ...INPUTS, 'out/b_converted.txt': 'old' });
  const script = [
    '-c',
    'ulimit -f 64; exec "$@"',
    'sh',
    process.execPath,
    CLI,
    'batch',
    'in',
    'out',
    '--force',
  ];
  const run = inspect(box, spawnSync('sh', script, { cwd: box.folder, env: box.env, encoding: 'utf8' }));
  expectOnlyBFailed(run, 'no-space');
  expect(run).toMatchObject({ inputs: INTACT, stderr: expect.stringContaining('no space left') });
});

test('permission withdrawn mid-batch: the failures are told, though no error list can be written', () => {
  const run = batchWith(`
    const { openSync } = fs;
    const deny = () => { throw Object.assign(new Error('denied'), { code: 'EACCES' }); };
    fs.renameSync = deny;
    fs.openSync = (file, flags, mode) => (flags === 'r' ? openSync(file, flags, mode) : deny());`);
  expect(run).toMatchObject({ status: 1, inputs: INTACT });
  expect(run.outputs).toEqual({ 'a_converted.txt': 'a', 'b_converted.txt': 'old' });
  expect(run.stderr).toMatch(/b\.txt: Permission[^]*c\.txt: Permission[^]*2 files could not be converted/);
});

test.each([
  `fs.appendFileSync('in/b.txt', 'more')`,
  `fs.truncateSync('in/b.txt', 9)`,
  `fs.unlinkSync('in/b.txt')`,
])('an input that changes while it is read fails: %s', (change) => {
  const run = batchWith(change);
  expectOnlyBFailed(run, 'input-changed');
  expect(run.stderr).toContain('b.txt was changed or removed');
});

test('an input that is removed before its turn fails alone', () => {
  const run = batchWith(`fs.unlinkSync('in/c.txt')`);
  expect(Object.values(run.outputs)).toEqual(['a', 'LARGE', expect.stringContaining('file-missing')]);
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('c.txt was not found') });
});

test('a file that appears after the plan is not replaced', () => {
  const run = batchWith(`fs.writeFileSync('out/c_converted.txt', 'theirs')`);
  expect(run).toMatchObject({ status: 1, outputs: { 'c_converted.txt': 'theirs' } });
});

test('a crashed thread fails its own file, and leaves nothing behind', () => {
  const run = batchWith(
    // Without its exit listeners, the thread ends as it would on running out of memory.
    `fs.writeFileSync('crashed', ''); process.removeAllListeners('exit'); process.exit(1);`,
    {
      jobs: '2',
      setUp: mainThreadAwaits('crashed'),
    },
  );
  expectOnlyBFailed(run, 'worker-crashed');
  expect(run).toMatchObject({ inputs: INTACT, stderr: expect.stringContaining('stopped unexpectedly') });
});

test.runIf(isPosix)('a second Ctrl-C leaves no temporary file of a thread that is slow to stop', () => {
  const run = batchWith(
    `fs.writeFileSync('stuck', '');
    const wait = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    for (;;) { process.kill(process.pid, 'SIGINT'); wait(200); }`,
    { jobs: '2', setUp: mainThreadAwaits('stuck') },
  );
  expect(run.status).toBe(130);
  expect(Object.keys(run.outputs).filter((name) => name.startsWith('.'))).toEqual([]);
});

test.each([[[]], [['--all-sheets']]])('a workbook that exhausts the memory fails alone: %j', (flags) => {
  const book = xlsx([{ data: rowsXml([['山']]) }]);
  const box = sandbox({ 'in/a.txt': 'a', 'in/huge.xlsx': book, 'in/small.xlsx': book });
  const { NODE_OPTIONS } = preloading(
    box,
    `const { openSync } = fs;
    fs.openSync = (file, ...rest) => {
      for (const kept = []; String(file).endsWith('huge.xlsx'); ) kept.push(new Array(4e6).fill(0));
      return openSync(file, ...rest);
    };`,
  );
  const env = { NODE_OPTIONS: `${NODE_OPTIONS} --max-old-space-size=96` };
  const { status, stdout } = box.run(['batch', 'in', 'out', '--jobs', '1', '--json', ...flags], { env });
  const { totals, errorList } = JSON.parse(stdout);
  expect([status, totals.converted]).toEqual([1, 2]);
  expect(box.text(errorList)).toMatch(/\nhuge\.xlsx,.*,out-of-memory,/);
});
