import { expect, test } from 'vitest';
import { sandbox } from '../testing/cli';

test('never writes over a part, and writes nothing for parts that do not belong together', () => {
  const { run, list, text } = sandbox({ 'a.csv': 'h\n1\n', 'b.csv': 'i\n2\n' });
  expect(run(['join', 'a.csv', 'b.csv', '--output', './b.csv', '--force']).stderr).toContain(
    'is an input file',
  );
  const { status, stdout, stderr } = run(['join', 'a.csv', 'b.csv', '--output', '-', '--header']);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toContain('The header of b.csv is "i"');
  expect([list(), text('b.csv')]).toEqual([['a.csv', 'b.csv'], 'i\n2\n']);
});
