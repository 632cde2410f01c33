import fs from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { preloading, sandbox } from '../testing/cli';

test('more than 999 parts join to the same bytes in the order that a shell gives', () => {
  const content = `\ufeff氏名\r\n${Array.from({ length: 1002 }, (_, index) => `山${index}`).join('\r\n')}`;
  const { run, list, text } = sandbox({ 'in.csv': content });
  expect(run(['split', 'in.csv', 'parts', '--rows', '1', '--header']).status).toBe(0);
  expect(text('parts/in_1001.csv')).toBe('\ufeff氏名\r\n山1000\r\n');
  const parts = list().filter((name) => name.startsWith('parts/'));
  expect(run(['join', ...parts, '--output', 'all.csv', '--header']).status).toBe(0);
  expect(text('all.csv')).toBe(content);
}, 60_000);

test('earlier parts need --force, which also removes the surplus ones and nothing else', () => {
  const { run, list, text } = sandbox({
    'in.txt': 'a\nb\nc\n',
    'p/in_001.txt': '1',
    'p/in_002.txt': '2',
    'p/in_003.txt': '3',
    'p/in_2024.txt': 'mine',
  });
  expect(run(['split', 'in.txt', 'p', '--rows', '1']).stderr).toContain('already exists');
  expect(run(['split', 'in.txt', 'p', '--rows', '2']).stderr).toContain('earlier split');
  expect(text('p/in_001.txt')).toBe('1');
  const { parts } = JSON.parse(run(['split', 'in.txt', 'p', '--rows', '2', '--force', '--json']).stdout);
  expect(parts).toMatchObject([
    { rows: 2, size: 4 },
    { rows: 1, size: 2 },
  ]);
  expect(list()).toEqual(['in.txt', 'p/in_001.txt', 'p/in_002.txt', 'p/in_2024.txt']);
});

test('a failure leaves no part', () => {
  const { run, list } = sandbox({ 'in.txt': 'a\nb\nlong line\n' });
  const { status, stderr } = run(['split', 'in.txt', 'p', '--size', '4']);
  expect([status, list()]).toEqual([1, ['in.txt']]);
  expect(stderr).toContain('line 3');
  expect(run(['split', 'in.txt', 'p']).status).toBe(2);
});

test('--size counts the header, and cuts neither a character nor a quoted record', () => {
  const [header, ...records] = ['番号,備考\r\n', '1,"予定表\r\n二行目"\r\n', '2,山田\r\n', '3,佐藤\r\n'];
  const box = sandbox({ '名簿 1.CSV': iconv.encode(header + records.join(''), 'cp932') });
  expect(box.run(['split', '名簿 1.CSV', 'p', '--size', '32', '--header']).status).toBe(0);
  expect(
    box
      .list()
      .slice(0, -1)
      .map((name) => [name, iconv.decode(box.read(name), 'cp932')]),
  ).toEqual([
    ['p/名簿 1_001.CSV', header + records[0]],
    ['p/名簿 1_002.CSV', header + records[1] + records[2]],
  ]);
});

test.each(['in_001.txt', 'in_003.txt'])('the input is safe from --force when %s is a link to it', (link) => {
  const { run, at, list, text } = sandbox({ 'in.txt': 'a\nb\n' });
  fs.linkSync(at('in.txt'), at(link));
  const { status, stdout } = run(['split', 'in.txt', '.', '--rows', '1', '--force', '--json']);
  expect([status, JSON.parse(stdout).error.code]).toEqual([1, 'output-is-input']);
  expect([list(), text('in.txt')]).toEqual([['in.txt', link], 'a\nb\n']);
});

test('a limit that is no positive number is wrong usage', () => {
  const { run, list } = sandbox({ 'in.txt': 'a\n' });
  for (const limit of [
    ['--rows', '0'],
    ['--rows', '1.5'],
    ['--size', 'big'],
  ])
    expect(run(['split', 'in.txt', 'p', ...limit]).status).toBe(2);
  expect(list()).toEqual(['in.txt']);
});

test.each(['in_002.txt', 'in_004.txt'])(
  'with %s open in Excel, --force leaves every earlier part',
  (held) => {
    const earlier = Object.fromEntries([1, 2, 3, 4].map((part) => [`p/in_00${part}.txt`, `old ${part}`]));
    const box = sandbox({ 'in.txt': 'a\nb\nc\n', ...earlier });
    const env = preloading(
      box,
      `const { renameSync } = fs;
    fs.renameSync = (...files) => {
      if (files.some((file) => file.endsWith('${held}'))) throw Object.assign(new Error(), { code: 'EBUSY' });
      renameSync(...files);
    };`,
    );
    const { status, stderr } = box.run(['split', 'in.txt', 'p', '--rows', '1', '--force'], { env });
    const parts = box.list().filter((name) => name.startsWith('p/'));
    expect([status, Object.fromEntries(parts.map((name) => [name, box.text(name)]))]).toEqual([1, earlier]);
    expect(stderr).toContain('Close it in Excel');
  },
);
