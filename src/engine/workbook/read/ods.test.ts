import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { outcomeOf } from '../testing/open';
import { ods, zipOf } from '../testing/workbooks';

const p = (text: string) => `<text:p>${text}</text:p>`;
const cell = (type: string, inner = '', more = '') =>
  `<table:table-cell office:value-type="${type}" ${more}>${inner}</table:table-cell>`;
const row = (cells: string, more = '') => `<table:table-row ${more}>${cells}</table:table-row>`;
const table = (rows: string) => `<table:table table:name="S">${rows}</table:table>`;
const LAST = cell('string', p('z'));

test.each([
  ['a heading', cell('string', '<text:h>髙</text:h>'), '髙'],
  [
    'a list',
    cell('string', `<text:list><text:list-item>${p('a')}${p('b')}</text:list-item></text:list>`),
    'a\nb',
  ],
  ['marks in text', cell('string', p('<text:a>a</text:a><text:tab/>&lt;<text:line-break/>')), 'a\t<\n'],
  ['a raw > in a formula', cell('string', p('a'), 'table:formula="of:=1>2"'), 'a'],
  ['a stored text', cell('string', p('a円'), 'office:string-value="a"'), 'a'],
  ['an error', cell('string', p('#N/A'), 'office:string-value="" calcext:value-type="error"'), '#N/A'],
  ['a drawing with a table', cell('string', `<draw:frame>${table(row(LAST))}</draw:frame>${p('a')}`), 'a'],
  ['a number without its value', cell('float', p('12')), '12'],
  ['a number that is none', cell('float', p('NaN'), 'office:value="NaN"'), '#NUM!'],
  ['a moment without text', cell('date', '', 'office:date-value="2023-03-15T09:30:00"'), '2023/3/15 9:30:00'],
  ['a day before 1900', cell('date', p('M1.1.2'), 'office:date-value="1868-01-02"'), 'M1.1.2'],
  ['a duration that did not fit', cell('time', p('###'), 'office:time-value="P1DT1H30M"'), '25:30:00'],
])('%s', async (_, first, text) =>
  expect(await outcomeOf(ods(table(row(first + LAST))))).toEqual([[text, 'z']]),
);

const GROUPED = ods(
  table(
    `<table:shapes>${table(row(LAST))}</table:shapes><table:table-header-rows>` +
      row(
        `${cell('string', p('a'), 'table:number-columns-spanned="2"')}<table:covered-table-cell>${p('x')}</table:covered-table-cell>`,
      ) +
      `</table:table-header-rows><table:table-row-group>${row(LAST + LAST)}</table:table-row-group>` +
      row(
        cell('string', p(''), 'table:number-columns-repeated="1024"'),
        'table:number-rows-repeated="1048574"',
      ),
  ),
);
const parts = unzipSync(GROUPED);
const content = strFromU8(parts['content.xml']);
const withContent = (xml: string) => outcomeOf(zipOf({ ...parts, 'content.xml': xml }));

test('groups, merged ranges and empty rows to the end, under any prefixes and quotes', async () => {
  for (const xml of [content, content.replace(/\b(table|text):/g, 'n$1:').replaceAll('"', "'")])
    expect(await withContent(xml)).toEqual([
      ['a', ''],
      ['z', 'z'],
    ]);
});

test('content that loses any tag, or its end, is refused', async () => {
  for (const { index, 0: tag } of content.matchAll(/<[^>]*>/g))
    for (const broken of [
      content.slice(0, index),
      content.slice(0, index) + content.slice(index + tag.length),
    ])
      expect(await withContent(broken)).toBe('workbook-damaged');
});

test('repeats count against the size limit, and a garbled number is refused', async () => {
  const repeated = row(
    cell('string', p('a'), 'table:number-columns-repeated="1024"'),
    'table:number-rows-repeated="99999"',
  );
  expect(await outcomeOf(ods(table(repeated)))).toBe('workbook-too-large');
  expect(await outcomeOf(ods(table(row(cell('float', p('2'), 'office:value="2x"')))))).toBe(
    'workbook-damaged',
  );
});
