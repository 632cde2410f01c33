import iconv from 'iconv-lite';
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

test('keeps one BOM and one header, and replaces an output only with --force', () => {
  const { run, text } = sandbox({
    'a_001.csv': '\ufeffh\r\n1',
    'a_003.csv': '\ufeffh\r\n3\r\n',
    'all.csv': 'old',
  });
  const args = ['join', 'a_001.csv', 'a_003.csv', '--output', 'all.csv', '--header', '--json'];
  expect([run(args).status, text('all.csv')]).toEqual([1, 'old']);
  const { status, stdout } = run([...args, '--force']);
  expect([status, text('all.csv')]).toEqual([0, '\ufeffh\r\n1\r\n3\r\n']);
  expect(JSON.parse(stdout)).toMatchObject({
    rows: 2,
    warnings: [{ code: 'part-missing' }, { code: 'line-end-added' }],
  });
});

test('a missing part, or parts in two encodings, leave no output', () => {
  const { run, list } = sandbox({ 'a.csv': iconv.encode('1,山田 太郎\n', 'cp932'), 'b.csv': '2,東西\n' });
  const failure = (...args: string[]) => {
    const { status, stdout } = run(['join', 'a.csv', ...args, '--output', 'all.csv', '--json']);
    return [status, JSON.parse(stdout).error.code];
  };
  expect(failure('missing.csv')).toEqual([1, 'file-missing']);
  expect(failure('b.csv')).toEqual([1, 'encodings-differ']);
  expect(failure('b.csv', '--input-encoding', 'cp932')).toEqual([1, 'encodings-differ']);
  expect([run(['join', 'a.csv']).status, list()]).toEqual([2, ['a.csv', 'b.csv']]);
});
