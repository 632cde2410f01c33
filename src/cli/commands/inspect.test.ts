import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { sandbox } from '../testing/cli';

const YAMA = Buffer.from('8e520d0a', 'hex');

test('reports on a file in words and as JSON', () => {
  const { run } = sandbox({ 'a.txt': YAMA });
  const { stdout } = run(['inspect', 'a.txt', '--input-encoding', 'cp932']);
  expect(stdout).toContain('CRLF 1, LF 0, CR 0');
  expect(stdout).toContain(createHash('sha256').update(YAMA).digest('hex'));
  expect(stdout).toMatch(/utf-8 +holds it all +5 bytes/);
  const piped = run(['inspect', '-', '--input-encoding', 'utf-8', '--hash', 'MD5,sha3', '--json'], {
    input: YAMA,
  });
  expect(JSON.parse(piped.stdout)).toMatchObject({
    size: 4,
    text: { invalid: { offset: 0 } },
    hashes: {
      md5: createHash('md5').update(YAMA).digest('hex'),
      'sha3-256': createHash('sha3-256').update(YAMA).digest('hex'),
    },
  });
});

test('shows a character, and refuses wrong usage', () => {
  const { run } = sandbox({ 'a.txt': YAMA });
  expect(run(['inspect', '--character', 'U+9AD9']).stdout).toMatch(/cp932 +FB FC/);
  expect([run(['inspect']).status, run(['inspect', 'a.txt', '--hash', 'crc']).status]).toEqual([2, 2]);
});

test('lists invisible and private-use characters with their first place, and leaves the file alone', () => {
  const content = '\ufeffa\u200bb\r\n\ue000\u200b\n髙\r';
  const { run, list, text } = sandbox({ 'a.txt': content });
  const { status, stdout } = run(['inspect', 'a.txt', '--json']);
  const report = JSON.parse(stdout);
  expect(report).toMatchObject({
    ok: true,
    size: Buffer.byteLength(content),
    bom: 'utf-8-bom',
    sevenBit: false,
  });
  expect(report.text).toMatchObject({
    newlines: { crlf: 1, lf: 1, cr: 1 },
    invalid: null,
    invisible: { listed: [{ code: 'U+200B', count: 2, line: 1, column: 2 }] },
    privateUse: { listed: [{ code: 'U+E000', count: 1, line: 2, column: 1 }] },
  });
  expect(report.text.capacities).toContainEqual(
    expect.objectContaining({ encoding: 'cp932', size: null, missing: 2 }),
  );
  expect([status, list(), text('a.txt')]).toEqual([0, ['a.txt'], content]);
});

test('reports on binary and empty files, and fails only on one that it cannot read', () => {
  const { run } = sandbox({ 'a.png': Buffer.from('89504e470d0a1a0a', 'hex'), 'empty.txt': '' });
  const results = ['a.png', 'empty.txt', 'missing', '.'].map((file) => run(['inspect', file, '--json']));
  expect(results.map(({ status }) => status)).toEqual([0, 0, 1, 1]);
  expect(results.map(({ stdout }) => JSON.parse(stdout))).toMatchObject([
    { basis: 'none', text: null },
    { size: 0, sevenBit: true, text: { lines: 0 } },
    { ok: false, error: { code: 'file-missing' } },
    { ok: false },
  ]);
});
