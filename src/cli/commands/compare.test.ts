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
