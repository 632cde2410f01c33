import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { sandbox } from '../testing/cli';

const ROSTER = '番号,氏名,住所\r\n1,佐藤 さくら,大阪府大阪市北区\r\n2,鈴木 一郎,北海道札幌市中央区\r\n';
const outputs = (box: ReturnType<typeof sandbox>) => box.list().filter((name) => name.startsWith('out/'));

test('converts mixed encodings in any letter case, and leaves everything else alone', () => {
  const box = sandbox({
    'in/a.csv': ROSTER,
    'in/B.TXT': iconv.encode(ROSTER, 'euc-jp'),
    'in/c.Tsv': iconv.encode(ROSTER, 'utf-16le', { addBOM: true }),
    'in/empty.txt': '',
    'in/d.png': 'x',
    'in/~$e.xlsx': 'x',
    'in/a.csv.changes.csv': 'x',
    'in/batch_errors_20260101_000000.csv': 'x',
    'in/sub/f.csv': 'x',
  });
  const { status, stderr } = box.run(['batch', 'in', 'out']);
  expect(status, stderr).toBe(0);
  const converted = ['out/B_converted.TXT', 'out/a_converted.csv', 'out/c_converted.Tsv'];
  expect(outputs(box)).toEqual([...converted, 'out/empty_converted.txt']);
  for (const name of converted) expect(box.read(name)).toEqual(iconv.encode(ROSTER, 'cp932'));
  expect(stderr).toMatch(/B\.TXT +euc-jp +→ B_converted\.TXT/);
  expect(stderr).toMatch(/Left out.*a\.csv\.changes\.csv/);
});

test('converts a workbook, or each of its sheets', () => {
  const book = XLSX.utils.book_new();
  for (const name of ['東', '西'])
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([[name]]), name);
  const box = sandbox({ 'in/b.XLSX': XLSX.write(book, { type: 'buffer' }), 'in/broken.xlsx': 'PK' });
  const texts = (folder: string) =>
    box
      .list()
      .filter((name) => name.startsWith(`${folder}/b_`))
      .map((name) => iconv.decode(box.read(name), 'cp932').trim());
  expect(box.run(['batch', 'in', 'one']).status).toBe(1);
  expect(texts('one')).toEqual(['東']);
  expect(box.run(['batch', 'in', 'all', '--all-sheets']).stderr).toContain('Converted: 2, failed: 1');
  expect(texts('all')).toEqual(['東', '西']);
});

test('--recursive mirrors subfolders, and never takes its own results or goes round a link', () => {
  const box = sandbox({ 'in/a.txt': 'a', 'in/東/b.txt': '😀', 'in/.git/c.txt': 'c' });
  fs.symlinkSync(box.at('in'), box.at('in/loop'));
  for (let run = 0; run < 2; run++)
    expect(box.run(['batch', 'in', 'in/out', '-r', '--force']).status).toBe(0);
  fs.unlinkSync(box.at('in/loop'));
  expect(box.list().filter((name) => name.includes('converted'))).toEqual([
    'in/out/a_converted.txt',
    'in/out/東/b_converted.txt',
    'in/out/東/b_converted.txt.changes.csv',
  ]);
});

test('bad files go to the error list, and the others are converted', () => {
  const box = sandbox({ 'in/a.txt': Buffer.from('ok\n\xff', 'latin1'), 'in/b.txt': '山' });
  fs.symlinkSync('nowhere', box.at('in/c.txt'));
  const { status, stderr, stdout } = box.run(['batch', 'in', 'out', '--input-encoding', 'utf-8', '--json']);
  const result = JSON.parse(stdout);
  expect(status).toBe(1);
  expect(result).toMatchObject({
    ok: false,
    totals: { converted: 1, failed: 2 },
    error: { code: 'batch-failed' },
  });
  expect(result.errorList).toMatch(/^out[\\/]batch_errors_\d{8}_\d{6}\.csv$/);
  expect(stderr).toContain(result.errorList);
  expect(outputs(box)).toEqual(['out/b_converted.txt', result.errorList.replace('\\', '/')]);
  expect(box.text(result.errorList)).toMatch(
    /\na\.txt,a_converted\.txt,invalid-bytes,2,.*\r\nc\.txt,,file-missing,/,
  );
});

test('a file whose encoding is uncertain fails, and is not guessed at', () => {
  const box = sandbox({ 'in/a.txt': Uint8Array.of(0xb1, 0xb2) });
  const { files } = JSON.parse(box.run(['batch', 'in', 'out', '--json']).stdout);
  expect(files).toMatchObject([{ status: 'failed', error: { code: 'encoding-uncertain' } }]);
});

test.each(['1', '3'])(
  'one summary covers all files, those that --strict refuses too, on %s threads',
  (jobs) => {
    const files = Array.from({ length: 300 }, (_, i) => [
      `in/${1000 + i}.txt`,
      i % 100 === 99 ? '😀😀' : `東${i}`,
    ]);
    const box = sandbox({ ...Object.fromEntries(files), 'r.json': '[{"Source":"東","Target":"E"}]' });
    const args = [
      'batch',
      'in',
      'out',
      '--strict',
      '--json',
      '--no-log',
      '--rules',
      'r.json',
      '--jobs',
      jobs,
    ];
    const { status, stdout } = box.run(args);
    expect(status).toBe(1);
    expect(JSON.parse(stdout).summary).toMatchObject([
      { before: '😀', count: 6, files: 3, file: path.join('in', '1099.txt') },
      { before: '東', after: 'E', count: 297 },
    ]);
    expect(outputs(box)).toHaveLength(297 + 1);
    expect(box.text('out/1298_converted.txt')).toBe('E298');
  },
);

test('existing outputs need a decision: skip, or replace along with the stale log', () => {
  const old = { 'out/a_converted.txt': 'old', 'out/a_converted.txt.changes.csv': 'old' };
  const box = sandbox({ 'in/a.txt': 'a', 'in/b.txt': 'b', ...old });
  expect(box.run(['batch', 'in', 'out'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--skip-existing'),
  });
  expect(outputs(box)).toEqual(Object.keys(old));
  expect(box.run(['batch', 'in', 'out', '--skip-existing']).stderr).toContain('Converted: 1, skipped: 1');
  expect(box.text('out/a_converted.txt')).toBe('old');
  expect(box.run(['batch', 'in', 'out', '--force']).status).toBe(0);
  expect(outputs(box).map(box.text)).toEqual(['a', 'b']);
});

test('--preview shows the plan and the changes, and writes nothing', () => {
  const box = sandbox({ 'in/a.txt': '山😀' });
  const { status, stderr } = box.run(['batch', 'in', 'out', '--preview', '--name', '{name}_x{ext}']);
  expect(status).toBe(0);
  expect(stderr).toMatch(/a\.txt +utf-8 +→ a_x\.txt[^]*U\+1F600.*\(a\.txt\)/);
  expect(fs.existsSync(box.at('out'))).toBe(false);
});

test.each([
  ['one name for all', { 'in/b.txt': 'b' }, ['out', '--name', 'all{ext}'], /both be written to all\.txt/],
  [
    'names that differ only in case',
    { 'in/A.csv': 'A' },
    ['out', '--name', '{name}.txt'],
    /A\.csv and a\.txt would both/,
  ],
  [
    'an output on its own input',
    {},
    ['./in/', '--name', '{name}{ext}'],
    /overwrite a\.txt, which is an input/,
  ],
  ['an output on another input', { 'in/A_CONVERTED.txt': 'b' }, ['in'], /overwrite a_converted\.txt/],
  [
    'an output on the rules',
    { 'out/a.json': '[]' },
    ['out', '--name', 'a.json', '--rules', 'out/a.json'],
    /input/,
  ],
])('%s: nothing is written, even with --force', (_, more, args, message) => {
  const files = { 'in/a.txt': '山', ...more };
  const box = sandbox(files);
  expect(box.run(['batch', 'in', ...args, '--force'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
  expect(Object.fromEntries(box.list().map((name) => [name, box.text(name)]))).toEqual(files);
});

test.each([
  ['linkSync', 'out/b_converted.txt'],
  ['symlinkSync', 'out/b_converted.txt'],
  ['symlinkSync', 'out/b_converted.txt.changes.csv'],
] as const)('%s from %s to another input stops the batch', (link, name) => {
  const box = sandbox({ 'in/a.txt': '山', 'in/b.txt': '😀' });
  fs.mkdirSync(box.at('out'));
  fs[link](box.at('in/a.txt'), box.at(name));
  expect(box.run(['batch', 'in', 'out', '--force']).stderr).toContain('which is an input');
  expect([outputs(box), box.text('in/a.txt')]).toEqual([[name], '山']);
});

test.each([
  [['in', 'out', '--name', '../{name}'], 2, 'cannot be a file name'],
  [['in', 'out', '--force', '--skip-existing'], 2, 'cannot be used together'],
  [['in', 'out', '--jobs', '0'], 2, '--jobs'],
  [['missing', 'out'], 1, 'was not found'],
  [['in/a.txt', 'out'], 1, 'is not a folder'],
  [['in', 'in/a.txt'], 1, 'is not a folder'],
  [['.', 'out'], 1, '--recursive'],
])('batch %j exits with %i', (args, status, message) => {
  const box = sandbox({ 'in/a.txt': 'a' });
  expect(box.run(['batch', ...args])).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(fs.readdirSync(box.folder)).toEqual(['in']);
});

test('speaks Japanese', () => {
  const box = sandbox({ 'in/a.txt': 'a' });
  expect(box.run(['batch', 'in', 'out'], { env: { LC_ALL: 'ja_JP.UTF-8' } }).stderr).toContain('変換 1 件');
});
