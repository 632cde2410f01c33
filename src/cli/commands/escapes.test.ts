import { expect, it } from 'vitest';
import { sandbox } from '../testing/cli';

it('encodes and decodes through files and pipes', () => {
  const box = sandbox({ 'a.txt': '山田' });
  box.run(['encode', 'url', 'a.txt', 'b.txt', '--charset', 'cp932']);
  expect(box.text('b.txt')).toBe('%8ER%93c');
  expect(box.run(['decode', 'URL', 'b.txt', '-', '--charset', 'sjis']).stdout).toBe('山田');
  expect(box.run(['decode', 'base64', '-', '-', '--binary'], { input: '/wA=\n' }).bytes).toEqual(
    Buffer.from([0xff, 0]),
  );
});

it.each([
  [['decode', 'hex'], 1, /line 1, column 2/],
  [['decode', 'rot13'], 2, /base64/],
  [['encode', 'html', '--binary'], 2, /binary/],
])('%j exits %i and writes nothing', (args, exit, message) => {
  const box = sandbox({ 'a.txt': 'ax' });
  const { status, stderr } = box.run([...args, 'a.txt', 'b.txt']);
  expect([status, box.list()]).toEqual([exit, ['a.txt']]);
  expect(stderr).toMatch(message);
});
