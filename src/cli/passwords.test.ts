import { expect, test } from 'vitest';
import { encryptedXls, sheetJsBook } from '../engine/workbook/testing/binary-workbooks';
import { sandbox } from './testing/cli';

const plain = sheetJsBook([['a😀', '0012']], 'biff8');
const locked = encryptedXls(plain, 'Sakura-2024', 128);

test('takes a password from the environment, and writes it nowhere', () => {
  const box = sandbox({ 'in/a.xls': locked, 'in/b.csv': locked });
  const withPassword = (password: string, ...args: string[]) =>
    box.run([...args, '--json'], { env: { MOJIMORI_PASSWORD: password } });
  const none = withPassword('', 'convert', 'in/a.xls');
  expect([none.status, none.stderr]).toEqual([1, expect.stringContaining('MOJIMORI_PASSWORD')]);
  const wrong = withPassword('Sakura-1999', 'convert', 'in/a.xls');
  expect(JSON.parse(wrong.stdout).error.code).toBe('workbook-wrong-password');
  const right = withPassword('Sakura-2024', 'batch', 'in', 'out');
  for (const name of ['a', 'b']) expect(box.text(`out/${name}_converted.csv`)).toBe('a[U+1F600],0012\r\n');
  const written = [wrong.stdout, wrong.stderr, right.stdout, right.stderr, ...box.list().map(box.text)];
  expect(written.join()).not.toContain('Sakura');
});

test('inspect recognises a workbook under any name', () => {
  const box = sandbox({ 'a.dat': plain, 'b.xls': locked, 'c.xls': '<table><tr><td>a</table>' });
  const inspect = (name: string) => JSON.parse(box.run(['inspect', name, '--json']).stdout);
  expect(inspect('a.dat')).toMatchObject({ text: null, workbook: { sheets: ['名簿'], locked: false } });
  expect(box.run(['inspect', 'b.xls']).stdout).toContain('Workbook, encrypted');
  expect(inspect('c.xls')).toMatchObject({ text: { lines: 1 }, warnings: [{ code: 'workbook-was-html' }] });
});
