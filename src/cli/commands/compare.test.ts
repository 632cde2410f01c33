import { expect, test } from 'vitest';
import { sandbox } from '../testing/cli';

test('exits 0 for the same text, and 1 with the place for another', () => {
  const { run } = sandbox({ 'a.txt': 'x\n髙', 'b.txt': Buffer.from('780d0afbfc', 'hex'), 'c.txt': 'x\n高' });
  const same = run(['compare', 'a.txt', 'b.txt', '--encoding-b', 'cp932', '--json']);
  expect([same.status, JSON.parse(same.stdout).result]).toEqual([0, 'same-text']);
  const different = run(['compare', '-', 'c.txt'], { input: 'x\n髙' });
  expect(different.status).toBe(1);
  expect(different.stdout).toMatch(/A line 2, column 1: +髙 +U\+9AD9\nB line 2, column 1: +高 +U\+9AD8/);
});

test('--json names the result, and gives the lines and code points of each difference', () => {
  const { run } = sandbox({
    'a.txt': 'x\ny\n髙\n',
    'copy.txt': 'x\ny\n髙\n',
    'b.txt': 'x\r\n高\r\n',
    'c.txt': 'x\n髙\n',
  });
  const compare = (other: string) => {
    const { status, stdout } = run(['compare', 'a.txt', other, '--json']);
    return { status, ...JSON.parse(stdout) };
  };
  expect(compare('copy.txt')).toMatchObject({ status: 0, result: 'same-bytes', offset: null });
  expect(compare('c.txt')).toMatchObject({
    status: 1,
    ok: true,
    result: 'different',
    differences: [{ a: { line: 2, codes: 'U+0079 U+000A' }, b: null }],
  });
  expect(compare('b.txt')).toMatchObject({ offset: 1, differingLines: 2 });
  expect(compare('missing')).toMatchObject({ status: 1, ok: false, error: { code: 'file-missing' } });
});

test('prints each difference of a row, and counts the rows left out', () => {
  const { run } = sandbox({ 'a.txt': '髙橋,山﨑\n'.repeat(103), 'b.txt': '高橋,山崎\n'.repeat(103) });
  const { stdout } = run(['compare', 'a.txt', 'b.txt']);
  expect(stdout).toMatch(/A line 1, column 1: +髙 +U\+9AD9\n.*\nA line 1, column 5: +﨑 +U\+FA11\n/);
  expect(stdout.trimEnd().split('\n').at(-1)).toMatch(/\b3\b/);
});

test('refuses wrong usage with exit code 2', () => {
  const { run } = sandbox({ 'a.txt': 'x' });
  for (const args of [['a.txt'], ['-', '-'], ['a.txt', 'a.txt', '--encoding-a', 'klingon']])
    expect(run(['compare', ...args]).status).toBe(2);
});

test('a control character in a file does not reach the terminal', () => {
  const { stdout } = sandbox({ 'a.txt': 'x\x1b[31m\n', 'b.txt': 'x\n' }).run(['compare', 'a.txt', 'b.txt']);
  expect(stdout).toContain('U+001B');
  expect(stdout).not.toContain('\x1b');
});
