import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { outcomeOf, sheetOf } from '../testing/open';
import { escapeXml } from '../testing/workbooks';

const SENTENCE = '来週の月曜日に届ける予定です';

describe('HTML', () => {
  test.each([
    ['cp932', '<meta charset="Shift_JIS">'],
    ['euc-jp', '<meta http-equiv="Content-Type" content="text/html; charset=EUC-JP">'],
    ['utf-16le', '\ufeff'],
    ['utf-8', ''],
  ])('in %s', async (encoding, start) => {
    const page = iconv.encode(
      `${start}<table><tr><td>0012<td>${SENTENCE}&#x20BB7;<td>1-2<td>1E5</table>`,
      encoding,
    );
    expect(await sheetOf(page)).toMatchObject({
      rows: [['0012', `${SENTENCE}𠮷`, '1-2', '1E5']],
      warnings: [{ code: 'workbook-was-html', file: 'in.xls' }],
    });
  });

  test('spans keep the columns in place, and end with their group of rows', async () => {
    const page =
      '<table><thead><tr><th rowspan=9>a<th colspan="2">b<tr><th>c<th>d</thead><tr><td>e<td rowspan=2>f<td>g<tr><td>h<td>i</table>';
    const lines = async (fillMerged: boolean) => (await sheetOf(page, { fillMerged })).rows.map(String);
    expect(await lines(false)).toEqual(['a,b,', ',c,d', 'e,f,g', 'h,,i']);
    expect(await lines(true)).toEqual(['a,b,b', 'a,c,d', 'e,f,g', 'h,f,i']);
  });

  test.each([
    ['\n  a\n  <b>b</b> ', 'a b'],
    ['\u3000a<br style="mso-data-placement:same-cell">\n b', '\u3000a\nb'],
    ['<p>a</p> <div>b</div>', 'a\nb'],
    ['a<span style="mso-spacerun:yes">&nbsp; </span>b', 'a  b'],
    ['&nbsp;', ''],
    ['="0012"', '0012'],
    ['<ruby>山田<rp>(<rt>ヤマダ</ruby>様', '山田様'],
    ['</font></div>a<script>"<td>"</script><!-- <td> -->', 'a'],
    ['<table><tr><td>a<td>b<tr><td>c</table>', 'a b\nc'],
  ])('the cell %j', async (cell, text) => {
    expect(await outcomeOf(`<div><table><tr><td>${cell}</td><td>z</td></tr></table>`)).toEqual([[text, 'z']]);
  });

  test('titles, later tables and a table that is only framed by another are all kept', async () => {
    const page =
      '<title>x</title><h1>T</h1><table><tr><td><table><tr><td>a<td>b</table></table><table><caption>C</caption><tr style="display:none"><td>c</table>';
    const { rows, report } = await sheetOf(page);
    expect([rows.map(String), report.hiddenRows]).toEqual([['T,', 'a,b', 'C,', 'c,'], 1]);
  });
});

describe('XML Spreadsheet 2003', () => {
  const cell = (type: string, value: string, attributes = '') =>
    `<ss:Cell ${attributes}><ss:Data ss:Type="${type}">${value}</ss:Data></ss:Cell>`;
  const book = (rows: string) =>
    `<?xml version="1.0"?><ss:Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><ss:Styles>` +
    `<ss:Style ss:ID="a"><ss:NumberFormat ss:Format="Short Date"/></ss:Style><ss:Style ss:ID="b" ss:Parent="a"/></ss:Styles>` +
    `<ss:Worksheet ss:Name="隠し"><WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></ss:Worksheet>` +
    `<ss:Worksheet ss:Name="R&amp;D"><ss:Table>${rows}</ss:Table></ss:Worksheet></ss:Workbook>`;
  const row = (cells: string) => book(`<ss:Row>${cells}</ss:Row>`);

  test('a table that does not start at A1 numbers its lines from its own start', async () => {
    const rows = `<ss:Row>${cell('String', 'a')}</ss:Row><ss:Row ss:Index="2">${cell('String', 'b', 'ss:Index="2"')}</ss:Row>`;
    const moved = book(rows).replace('<ss:Table', '$& ss:TopCell="2" ss:LeftCell="3"');
    expect((await sheetOf(moved)).rows.map(String)).toEqual([',,,', ',,a,', ',,,b']);
  });

  test('types, styles, gaps, rich text and comments', async () => {
    const first =
      cell('String', '<B>00</B><![CDATA[12<]]>', 'ss:MergeAcross="1"') +
      cell('DateTime', '2023-03-15T00:00:00.000', 'ss:StyleID="b"');
    const third =
      '<ss:Cell><ss:Comment><ss:Data>注</ss:Data></ss:Comment></ss:Cell>' +
      cell('Boolean', '1') +
      cell('Number', '1.50');
    expect(
      await sheetOf(book(`<ss:Row>${first}</ss:Row><ss:Row ss:Index="3">${third}</ss:Row>`)),
    ).toMatchObject({
      rows: [
        ['0012<', '', '2023/3/15'],
        ['', '', ''],
        ['', 'TRUE', '1.5'],
      ],
      report: { sheet: 'R&D', otherSheets: ['隠し'], mergedRanges: 1 },
      warnings: [{ code: 'workbook-was-xml', encoding: 'utf-8' }],
    });
  });

  test('a number that is none, and a cell that would replace another, are damage', async () => {
    expect(await outcomeOf(row(cell('Number', '12x')))).toBe('workbook-damaged');
    expect(await outcomeOf(row(cell('Number', '1') + cell('Number', '2', 'ss:Index="1"')))).toBe(
      'workbook-damaged',
    );
  });

  test('any text reads back from XML and from HTML, and a file that is cut is refused', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'a0,"<&>\u3000髙𠮷'), minLength: 1 });
    await fc.assert(
      fc.asyncProperty(text, fc.nat(), async (value, cut) => {
        for (const file of [
          row(cell('String', escapeXml(value))),
          `\ufeff<table><tr><td>${escapeXml(value)}</table>`,
        ]) {
          const bytes = Buffer.from(file);
          expect(await outcomeOf(bytes, { inputEncoding: 'utf-8' })).toEqual([[value]]);
          const start = bytes.subarray(0, 12 + (cut % (bytes.length - 13)));
          expect(await outcomeOf(start, { inputEncoding: 'utf-8' })).toMatch(/^workbook-/);
        }
      }),
      { numRuns: 60 },
    );
  });
});

describe('delimited text', () => {
  const lines = `品番\t備考\r\n0012\t"${SENTENCE}\n2, 3"\r\n="0345"\t\r\n`;

  test.each(['cp932', 'utf-16le'])('in %s', async (encoding) => {
    expect(await sheetOf(iconv.encode(lines, encoding, { addBOM: true }))).toMatchObject({
      rows: [
        ['品番', '備考'],
        ['0012', `${SENTENCE}\n2, 3`],
        ['0345', ''],
      ],
      warnings: [{ code: 'workbook-was-csv', encoding }],
    });
  });

  test('is refused under the name .xlsx, and in an encoding that does not fit', async () => {
    expect(await outcomeOf(lines, { name: 'in.xlsx' })).toBe('workbook-is-text');
    expect(await outcomeOf(iconv.encode(lines, 'cp932'), { inputEncoding: 'utf-8' })).toBe(
      'workbook-invalid-text',
    );
  });
});
