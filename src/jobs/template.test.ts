import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { bytesSource } from '../engine/io';
import { rowsXml, xlsx } from '../engine/workbook/testing/workbooks';
import { readTemplate } from './template';

const read = (text: string, encoding = 'utf-8') =>
  readTemplate(bytesSource('a.csv', iconv.encode(text, encoding)), 'auto');

it('takes the names below a title, and the quoting from the data', async () => {
  expect(await read('給与の一覧\r\n\r\n番号,氏名\r\n"1","山田さくら"\r\n', 'cp932')).toMatchObject({
    firstRow: ['番号', '氏名'],
    hasHeader: true,
    format: { OutputEncoding: 'cp932', OutputDelimiter: ',', Quote: 'all', Newline: 'crlf' },
  });
});

it('keeps the BOM of a blank template', async () => {
  const { firstRow, format } = await read('\ufeff番号;氏名\n');
  expect([firstRow, format]).toEqual([
    ['番号', '氏名'],
    { OutputEncoding: 'utf-8-bom', OutputDelimiter: ';', Quote: 'minimal', Newline: 'lf' },
  ]);
});

it('takes neither data for a header, nor ASCII for a known encoding', async () => {
  expect(await read('001,Sato,2024/4/1\r\n')).toMatchObject({ hasHeader: false, isCertain: false });
});

it('asks for a workbook if the sample is one, and refuses an empty file', async () => {
  const book = bytesSource('a.xlsx', xlsx([{ data: rowsXml([['番号', '氏名']]) }]));
  expect(await readTemplate(book, 'auto')).toMatchObject({
    firstRow: ['番号', '氏名'],
    format: { OutputFormat: 'xlsx' },
  });
  await expect(read('')).rejects.toMatchObject({ problem: { code: 'no-data-rows' } });
});
