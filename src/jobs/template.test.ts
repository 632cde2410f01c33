import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { bytesSource } from '../engine/io';
import { rowsXml, xlsx } from '../engine/workbook/testing/workbooks';
import { readTemplate } from './template';

async function readBytes(name: string, bytes: Uint8Array) {
  const template = await readTemplate(bytesSource(name, bytes), 'auto');
  return { ...template, firstRow: template.rows[template.first]?.cells };
}
const read = (text: string, encoding = 'utf-8') => readBytes('a.csv', iconv.encode(text, encoding));

it.each([
  ['a title with a date', '給与,,2024/4/1\n番号,氏名,部署\n1,山田,総務', ['番号', '氏名', '部署']],
  ['a row of groups', '本人,,所属,\n番号,氏名,部,課', ['番号', '氏名', '部', '課']],
  ['spaces after the commas', '番号, 氏名 \n1, 山田', ['番号', '氏名']],
  ['an unnamed column', ',氏名,部署\n甲,山田,総務\n乙,鈴木,経理', ['', '氏名', '部署']],
  ['a fuller row of data', '番号,氏名\n1,山田,総務,東京', ['番号', '氏名']],
])('finds the header despite %s', async (_, text, firstRow) => {
  expect(await read(`\ufeff${text}\n`)).toMatchObject({ firstRow, hasHeader: true });
});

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

it('asks for a workbook if the sample is one, and finds no row in an empty file', async () => {
  const book = xlsx([{ data: rowsXml([['番号', '氏名']]) }]);
  expect(await readBytes('a.xlsx', book)).toMatchObject({
    firstRow: ['番号', '氏名'],
    format: { OutputFormat: 'xlsx' },
  });
  expect((await read('')).rows).toEqual([]);
});
