import { expect, test } from 'vitest';
import { encryptedXls, sheetJsBook } from '../../engine/workbook/testing/binary-workbooks';
import { preloading, sandbox } from '../testing/cli';

test('a password is asked for at the terminal, once for the plan and the run', () => {
  const box = sandbox({ 'in/a.xls': encryptedXls(sheetJsBook([['a']], 'biff8'), 'Sakura-2024', 128) });
  const env = preloading(box, 'process.stdin.isTTY = process.stderr.isTTY = true;');
  const { status } = box.run(['batch', 'in', 'out', '--all-sheets'], { env, input: 'Sakura-2024\n' });
  expect([status, box.text('out/a_converted_名簿.csv')]).toEqual([0, 'a\r\n']);
});
