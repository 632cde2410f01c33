import { expect, test } from 'vitest';
import { sandbox } from '../testing/cli';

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
