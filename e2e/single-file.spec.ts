import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import * as XLSX from 'xlsx';
import { button, downloadFrom, dropFile, grid, mainButton, pickFile } from './support/app';
import { addRule, goTo, save } from './support/rules';

test('mojimori.html works on every screen from file://, alone and with no network', async ({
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
  expect((await downloadFrom(mainButton(page))).bytes.toString('hex')).toBe('8b6793632c81600d0a');

  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet([['山', 4901234567894]]), 'Roster');
  await dropFile(page, 'book.xlsx', XLSX.write(book, { type: 'buffer', bookType: 'xlsx' }));
  await expect(grid(page)).toContainText('4901234567894');
  const sheet = await downloadFrom(mainButton(page));
  expect([sheet.name, sheet.bytes.toString('latin1')]).toEqual([
    'book_converted.csv',
    '\x8e\x52,4901234567894\r\n',
  ]);

  await goTo(page, 'Rules');
  await addRule(page, '山', '川');
  await save(page);
  await page.reload();
  await expect(page.getByRole('table')).toContainText('川');

  await goTo(page, 'Batch');
  await pickFile(page, 'Choose files', 'a.txt', '\ufeff山');
  const batch = unzipSync((await downloadFrom(button(page, 'Confirm and convert all'))).bytes);
  expect(Buffer.from(batch['a_converted.txt'])).toEqual(iconv.encode('川', 'cp932'));

  await goTo(page, 'Settings');
  const settings = unzipSync((await downloadFrom(button(page, 'Export settings'))).bytes);
  expect(String(Buffer.from(settings['replacement_rules.json']))).toContain('川');

  await goTo(page, 'Tools');
  await page.locator('a[href="#/tools/inspect"]').click();
  await pickFile(page, 'Choose a file', 'a.txt', '\ufeff山');
  await expect(page.getByRole('main')).toContainText('holds it all');

  expect(requests.filter((address) => address !== url && !/^(blob|data):/.test(address))).toEqual([]);
  expect(errors).toEqual([]);
});
