import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import * as XLSX from 'xlsx';
import { button, downloadFrom, dropFile } from './support/app';

test('mojimori.html converts a file and a workbook from file://, alone and with no network', async ({
  page,
  context,
}) => {
  const copy = test.info().outputPath('文字守.html');
  fs.cpSync('dist/mojimori.html', copy);
  const url = pathToFileURL(copy).href;
  const requests: string[] = [];
  const errors: string[] = [];
  context.on('request', (request) => requests.push(request.url()));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.message));
  await context.setOffline(true);
  await page.goto(url);
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();

  await dropFile(page, 'names.csv', '𠮷田,〜\r\n');
  await page.getByLabel('Input encoding').selectOption('utf-8');
  expect((await downloadFrom(button(page, 'Run'))).bytes.toString('hex')).toBe('8b6793632c81600d0a');

  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet([['山', 4901234567894]]), 'Roster');
  await dropFile(page, 'book.xlsx', XLSX.write(book, { type: 'buffer', bookType: 'xlsx' }));
  const sheet = await downloadFrom(button(page, 'Run'));
  expect([sheet.name, sheet.bytes.toString('latin1')]).toEqual([
    'book_converted.csv',
    '\x8e\x52,4901234567894\r\n',
  ]);

  expect(requests.filter((address) => address !== url && !/^(blob|data):/.test(address))).toEqual([]);
  expect(errors).toEqual([]);
});
