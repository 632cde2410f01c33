import { constants, deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { utils, write } from 'xlsx';
import { DEFAULT_OPTIONS } from '../options';
import { bytesSource } from '../io';
import { convert, problemOf, referenceCsv, type TestJob } from '../testing/convert';
import { partsOf } from './parts';
import { ods, rowsXml, xlsx, xlsxFiles, zipOf } from './testing/workbooks';

const run = (bytes: Uint8Array, job: TestJob = {}) =>
  convert(bytes, { name: 'in.xlsx', outputEncoding: 'utf-8', ...job });
const csv = async (bytes: Uint8Array, job?: TestJob) => (await run(bytes, job)).text;
const row = (cells: string) => [{ data: `<row>${cells}</row>` }];

describe('the grid', () => {
  test('runs from A1 to the last value, whatever is declared or only styled', async () => {
    const data = `${rowsXml([[], [null, 'a,b'], [], [1, null, 'x"y']])}<row r="9"><c r="F9" s="0"/></row>`;
    for (const ref of ['B2', 'A1:XFD1048576'])
      expect(await csv(xlsx([{ data, before: `<dimension ref="${ref}"/>` }]))).toBe(
        ',,\r\n,"a,b",\r\n,,\r\n1,,"x""y"\r\n',
      );
  });

  test('takes the first visible sheet, and names the others', async () => {
    const book = xlsx(
      ['隠し', '名簿1', 'R&D'].map((name, i) => ({ name, hidden: i === 0, data: rowsXml([[name]]) })),
    );
    const { text, report } = await run(book);
    expect([text, report.workbook?.otherSheets]).toEqual(['名簿1\r\n', ['隠し', 'R&D']]);
    expect(await csv(book, { sheet: 'ｒ＆ｄ' })).toBe('R&D\r\n');
    expect((await run(book, { sheet: '隠し' })).report.warnings).toEqual([
      { code: 'sheet-hidden', sheet: '隠し' },
    ]);
    expect(await problemOf(run(book, { sheet: 'x' }))).toMatchObject({
      code: 'unknown-sheet',
      sheets: ['隠し', '名簿1', 'R&D'],
    });
  });

  test('an empty sheet gives an empty file and says so', async () => {
    const { text, report } = await run(xlsx([{ data: '' }]));
    expect([text, report.warnings]).toEqual(['', [{ code: 'sheet-empty', sheet: 'Sheet1' }]]);
  });

  test('hidden lines are reported or skipped, and the log keeps the addresses of the sheet', async () => {
    const data = rowsXml([['a\nb', 'b', 'c'], ['d'], ['g', 'h', '😀']]).replace(
      '<row r="2"',
      '$& hidden="1"',
    );
    const book = xlsx([{ data, before: '<cols><col min="2" max="2" hidden="true"/></cols>' }]);
    expect((await run(book)).report.warnings).toEqual([
      { code: 'hidden-cells-written', sheet: 'Sheet1', rows: 1, columns: 1 },
    ]);
    const { text, changes, report } = await run(book, { skipHidden: true, outputEncoding: 'cp932' });
    expect(text).toBe('"a\nb",c\r\ng,[U+1F600]\r\n');
    expect([changes[0].field, report.summary[0].first.field]).toEqual(['C3', 'C3']);
  });

  test('a change is logged at its row, whatever line breaks lie in the cells above', async () => {
    const book = xlsx([{ data: rowsXml([['a\nb'], ['c'], ['d'], ['x\n😀']]) }]);
    const { changes } = await run(book, { outputEncoding: 'cp932' });
    expect(changes).toMatchObject([{ line: 4, column: 3, field: 'A4' }]);
  });

  test('a merged value appears once, or fills its range', async () => {
    const data = rowsXml([
      ['m', 'm', 1],
      ['under', null, 2],
    ]).replace('<row r="1"', '$& hidden="1"');
    const book = xlsx([{ data, after: '<mergeCells><mergeCell ref="A1:B2"/></mergeCells>' }]);
    expect(await csv(book, { fillMerged: true })).toBe('m,m,1\r\nm,m,2\r\n');
    expect(await csv(book, { skipHidden: true })).toBe('m,,2\r\n');
    const { text, report } = await run(book);
    expect(text).toBe('m,,1\r\n,,2\r\n');
    expect(report.warnings[0]).toMatchObject({ code: 'cells-under-merge', cells: ['A2'] });
  });

  test('rounded cells are counted once, although the head is read twice', async () => {
    const data = '<row><c s="1"><v>1.25</v></c><c s="1"><v>2</v></c><c s="2"><v>3.5</v></c></row>'.repeat(
      12_000,
    );
    const { report } = await run(xlsx([{ data }], { formats: ['0.0', 81] }));
    expect(report.workbook).toMatchObject({ rows: 12_000, roundedCells: 12_000, unformattedCells: 12_000 });
    expect(report.warnings).toMatchObject([{ code: 'cells-unformatted' }, { code: 'cells-rounded' }]);
  });
});

describe('cells', () => {
  test('furigana stays out, and runs, escapes and references are read once', async () => {
    const strings = [
      '<si><t>海</t><rPh sb="0" eb="1"><t>ウミ</t></rPh><phoneticPr fontId="1"/></si>',
      '<si/>',
      '<si><t/><rPh sb="0" eb="0"><t>カラ</t></rPh></si>',
      '<si><r><rPr><b/></rPr><t xml:space="preserve">&#134071; </t></r><r><t><![CDATA[<田>]]></t></r><rPh><t>タ</t></rPh></si>',
      '<si><t>a_x000D_\r\nb_x005F_x000D_&amp;lt;</t></si>',
    ];
    const cells = strings.map((_, i) => `<c t="s"><v>${i}</v></c>`).join('');
    expect(await csv(xlsx(row(cells), { strings: strings.join('') }))).toBe(
      '海,,,𠮷 <田>,"a\r\nb_x000D_&lt;"\r\n',
    );
  });

  test('booleans, errors, ISO dates and formulas', async () => {
    const cells =
      '<c><v>1E-3</v></c><c t="b"><v>1</v></c><c t="e" s="2"><v>#SPILL!</v></c><c t="d" s="1"><v>2023-03-15T00:00:00</v></c>' +
      '<c t="str"><f>A1</f><v>&amp;lt;髙</v></c><c t="str"><f>""</f><v></v></c><c><f>1-1</f><v>0</v></c>' +
      '<c><f>1+1</f><v/></c><c t="str"><f t="shared" si="0"/></c>';
    const { text, report } = await run(xlsx(row(cells), { formats: [14, '@"様"'] }));
    expect(text).toBe('0.001,TRUE,#SPILL!,2023/3/15,&lt;髙,,0,,\r\n');
    expect(report.warnings).toEqual([
      { code: 'cells-without-result', sheet: 'Sheet1', count: 2, cells: ['H1', 'I1'] },
    ]);
  });

  test('元年 as Excel saves it, in the 1904 system', async () => {
    const attributes = 'formatCode="[$]ggge年" x16r2:formatCode16="[$-ja-JP-x-gannen]ggge年"';
    expect(
      await csv(xlsx(row('<c s="1"><v>42124</v></c>'), { formats: [{ attributes }], date1904: true })),
    ).toBe('令和元年\r\n');
  });

  test('strict OOXML, prefixed elements and UTF-16 parts', async () => {
    const files = xlsxFiles([{ data: rowsXml([['髙', 1]]) }]);
    const strict = Object.entries(files).map(([name, xml]) => [
      name,
      xml
        .replaceAll('schemas.openxmlformats.org/spreadsheetml/2006', 'purl.oclc.org/ooxml/spreadsheetml')
        .replaceAll('schemas.openxmlformats.org/officeDocument/2006', 'purl.oclc.org/ooxml/officeDocument'),
    ]);
    const sheet = files['xl/worksheets/sheet1.xml'].replace(/<\/?/g, '$&x:').replace('xmlns', 'xmlns:x');
    const book = zipOf({
      ...Object.fromEntries(strict),
      'xl/worksheets/sheet1.xml': Buffer.from(`\ufeff${sheet}`, 'utf16le'),
    });
    expect(await csv(book)).toBe('髙,1\r\n');
  });

  test('U+FEFF in A1 is text, and half a character stops the run or is logged', async () => {
    expect(await csv(xlsx([{ data: rowsXml([['\ufeffa']]) }]))).toBe('"\ufeffa"\r\n');
    const book = xlsx([{ data: rowsXml([['a', '_xD842_']]) }]);
    expect(await problemOf(run(book))).toMatchObject({
      code: 'cell-half-character',
      cell: 'B1',
      unit: 'U+D842',
    });
    const { text, changes } = await run(book, { onInvalid: 'mark' });
    expect([text, changes[0].field]).toEqual(['a,[0xED][0xA1][0x82]\r\n', 'B1']);
  });

  test('any text reads back from the CSV', async () => {
    const text = fc.string({
      unit: fc.constantFrom(...'a,"\n\r\t <&_x0髙𠮷\ufeff', '_x000D_'),
      minLength: 1,
    });
    const escaped = (value: string) => value.replaceAll('_', '_x005F_').replaceAll('\r', '_x000D_');
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(text, text), { minLength: 1, maxLength: 4 }), async (rows) => {
        expect(
          referenceCsv(await csv(xlsx([{ data: rowsXml(rows.map((cells) => cells.map(escaped))) }]))),
        ).toEqual(rows);
      }),
      { numRuns: 40 },
    );
  });
});

function xls(): Buffer {
  const sheet = utils.aoa_to_sheet([
    ['𠮷田', 4901234567894, true, { t: 'e', v: 0x07 }],
    [
      { t: 'n', v: 45000, z: 'm/d/yy' },
      { t: 'n', v: 45000, z: 'ge.m.d' },
      { t: 'n', v: 12, z: '0000' },
    ],
    ...Array.from({ length: 300 }, () => ['']),
  ]);
  return write(Object.assign(utils.book_new(sheet, '名簿'), { SSF: { 0: 'General', 14: 'm/d/yy' } }), {
    type: 'buffer',
    bookType: 'biff8',
    bookSST: true,
  });
}

describe('other kinds', () => {
  test('.xls', async () => {
    expect(await csv(xls(), { name: 'in.xls' })).toBe(
      '𠮷田,4901234567894,TRUE,#DIV/0!\r\n2023/3/15,R5.3.15,0012,\r\n',
    );
  });

  test('.ods', async () => {
    const cell = (attributes: string, text: string) =>
      `<table:table-cell ${attributes}><text:p>${text}</text:p></table:table-cell>`;
    const ruby =
      '<text:ruby><text:ruby-base>海</text:ruby-base><text:ruby-text>ウミ</text:ruby-text></text:ruby><text:s text:c="2"/>_x0041_';
    const book = ods(
      `<table:table table:name="隠し" table:style-name="ta2"/><table:table table:name="名簿"><table:table-column table:visibility="collapse"/><table:table-column/><table:table-column table:default-cell-style-name="ce1"/><table:table-row table:number-rows-repeated="2">` +
        cell(
          'office:value-type="string"',
          `${ruby}</text:p><office:annotation><text:p>注</text:p></office:annotation><text:p>b`,
        ) +
        cell('office:value-type="float" office:value="4901234567894"', '4.90123E+12') +
        cell('office:value-type="float" office:value="1051527.393"', '1051527.39') +
        cell('office:value-type="date" office:date-value="2023-03-15"', '令和5年3月15日') +
        '<table:table-cell table:formula="of:=1"/><table:table-cell office:value-type="float" office:value="2" table:number-columns-repeated="2"/>' +
        '<table:table-cell table:number-columns-repeated="1000"/></table:table-row></table:table>',
      '<style:style style:name="ce1" style:data-style-name="N2"/><style:style style:name="ta2" style:family="table"><style:table-properties table:display="false"/></style:style>',
    );
    const { text, report } = await run(book, { name: 'in.ods' });
    expect(text).toBe('"海  _x0041_\nb",4901234567894,1051527.39,令和5年3月15日,,2,2\r\n'.repeat(2));
    expect(report.workbook).toMatchObject({
      sheet: '名簿',
      formulasWithoutResult: 2,
      roundedCells: 2,
      hiddenColumns: 1,
    });
    expect(await csv(book, { cells: 'raw', skipHidden: true })).toBe(
      '4901234567894,1051527.393,2023-03-15,,2,2\r\n'.repeat(2),
    );
  });
});

describe('files that are refused', () => {
  const files = xlsxFiles([{ data: rowsXml([['first'], [2]]) }]);
  const SHEET = 'xl/worksheets/sheet1.xml';
  const withSheet = (change: (xml: string) => string) => zipOf({ ...files, [SHEET]: change(files[SHEET]) });
  const flipped = zipOf(files, 0);
  flipped[flipped.indexOf('first')] ^= 1;

  test.each<[string, string, Uint8Array]>([
    ['nothing', 'is-empty', Buffer.alloc(0)],
    ['CSV', 'is-text', Buffer.from('a,b\n')],
    ['UTF-16 text', 'is-text', Buffer.from('\ufeffa\tb', 'utf16le')],
    ['HTML', 'is-markup', Buffer.from('\ufeff\n<html><p>Please sign in.')],
    ['a PDF', 'unknown-kind', Buffer.from('%PDF-1.7')],
    ['another ZIP', 'unknown-kind', zipOf({ 'a.txt': 'a' })],
    ['an .ods with a password', 'protected', ods('', '', '<manifest:encryption-data/>')],
    ['half an .xlsx', 'truncated', zipOf(files).subarray(0, 900)],
    ['half an .xls', 'truncated', xls().subarray(0, 5000)],
    ['a flipped bit', 'damaged', flipped],
    ['half a sheet', 'damaged', withSheet((xml) => xml.slice(0, xml.indexOf('<row r="2"')))],
    ['an unclosed cell', 'damaged', withSheet((xml) => xml.replace('</c>', ''))],
    ['a missing string', 'damaged', withSheet((xml) => xml.replace('"A2"', '"A2" t="s"'))],
    ['a number that is none', 'damaged', withSheet((xml) => xml.replace('<v>2', '<v>2x'))],
    [
      'a missing sheet',
      'damaged',
      zipOf(Object.fromEntries(Object.entries(files).filter(([name]) => name !== SHEET))),
    ],
  ])('%s', async (_, cause, bytes) =>
    expect(await problemOf(run(bytes))).toMatchObject({ code: `workbook-${cause}` }),
  );

  test('a file cut anywhere is refused, or gives the whole sheet', async () => {
    for (const whole of [zipOf(files), xls()]) {
      const expected = await csv(whole);
      await fc.assert(
        fc.asyncProperty(fc.nat(whole.length - 1), async (length) => {
          const outcome = await csv(whole.subarray(0, length)).catch((error: Error) => error.message);
          if (outcome !== expected) expect(outcome).toMatch(/"code":"workbook-/);
        }),
        { numRuns: 50 },
      );
    }
  });

  test(
    'the size limit counts the bytes that come out, whatever is declared',
    { timeout: 60_000 },
    async () => {
      const mebibyte = deflateRawSync(Buffer.alloc(1 << 20), { finishFlush: constants.Z_FULL_FLUSH });
      const zip = zipOf(
        { 'big.xml': Buffer.concat([...Array<Buffer>(401).fill(mebibyte), deflateRawSync('')]) },
        0,
      );
      // The entry was stored, and is now said to be deflated.
      zip.writeUInt16LE(8, zip.lastIndexOf('PK\x01\x02') + 10);
      expect(await problemOf(run(zip))).toMatchObject({ code: 'workbook-too-large', limitMib: 400 });
    },
  );
});

test('each sheet gets a safe name of its own', async () => {
  const sheets = ['a|b', 'A<B', '../x.', 'x.changes', '隠し'].map((name, i) => ({
    name,
    data: '',
    hidden: i === 4,
  }));
  const source = bytesSource('in.xlsx', xlsx(sheets));
  const names = async (given: TestJob, output = 'v1.0/out.csv') =>
    (await partsOf(source, { ...DEFAULT_OPTIONS, ...given })).map((part) => part.nameFor(output));
  expect(await names({})).toEqual(['v1.0/out.csv']);
  expect(await names({ allSheets: true })).toEqual(
    ['a_b', 'A_B_2', '.._x_', 'x_changes', '隠し'].map((label) => `v1.0/out_${label}.csv`),
  );
  expect((await names({ allSheets: true, skipHidden: true }, 'v1.0/out')).at(-1)).toBe('v1.0/out_x_changes');
});
