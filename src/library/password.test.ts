import { expect, it } from 'vitest';
import { encryptedXls, sheetJsBook } from '../engine/workbook/testing/binary-workbooks';
import { convert } from './index';

it('opens a workbook by its content, with its password', async () => {
  const locked = encryptedXls(sheetJsBook([['0012', 'a']], 'biff8'), 'Sakura');
  expect(String(Buffer.from((await convert(locked, { password: 'Sakura' })).bytes))).toBe('0012,a\r\n');
  await expect(convert(locked, {})).rejects.toMatchObject({ code: 'workbook-encrypted' });
});
