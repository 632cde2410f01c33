import fc from 'fast-check';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { isWorkbook } from '../../formats/file-kind';
import { bytesSource } from '../../io';
import { compoundFile, double, EOF, record, recordsIn, sheetJsBook } from '../testing/binary-workbooks';
import { outcomeOf, sheetOf } from '../testing/open';
import { ods, rowsXml, xlsx, zipOf } from '../testing/workbooks';

/** 表 and ソ end in the byte of a backslash, and 髙 is cp932's own. */
const TEXT = '髙級ソファと表示板をお届けします';
const text = iconv.encode(TEXT, 'cp932');
const counted = (value: string) => {
  const bytes = iconv.encode(value, 'cp932');
  return Uint8Array.of(bytes.length, ...bytes);
};
const DAY = counted('yyyy"年"m"月"d"日"');
const JAPANESE = record(0x42, 932);
const CELLS = [record(0x204, 0, 0, 0, text.length, text), record(0x203, 0, 1, 1, double(45000))];
const EXPECTED = [[TEXT, '2023年3月15日']];

describe('before Excel 97', () => {
  const excel4 = Buffer.concat([
    ...[record(0x409, 0, 0x10, 0), JAPANESE, record(0x41e, 0, counted('G/標準')), record(0x41e, 0, DAY)],
    ...[record(0x443, Buffer.alloc(12)), record(0x443, 0x100, Buffer.alloc(10)), ...CELLS, EOF],
  ]);
  const excel95 = [
    ...[record(0x809, 0x500, 5, 0, 0), JAPANESE, record(0x41e, 164, DAY)],
    ...[record(0xe0, Buffer.alloc(16)), record(0xe0, 0, 164, Buffer.alloc(12))],
    // The sheets' offsets are wrong, as some writers leave them.
    ...[record(0x85, 0, 0, 1, counted('隠し')), record(0x85, 0, 0, 0, counted('予定表')), EOF],
    ...[record(0x809, 0x500, 0x10, 0, 0), EOF, record(0x809, 0x500, 0x10, 0, 0), ...CELLS, EOF],
  ];

  test.each<[string, Uint8Array[], string]>([
    ['Excel 95', [compoundFile({ Book: Buffer.concat(excel95) })], '予定表'],
    ['an Excel 4 sheet', [excel4], 'Sheet1'],
    [
      'an Excel 4 workbook',
      [record(0x409, 0, 0x100, 0), JAPANESE, record(0x8f, excel4.length, 0, counted('予定表')), excel4, EOF],
      '予定表',
    ],
    [
      'Excel 3',
      [
        ...[record(0x209, 0, 0x10, 0), JAPANESE, record(0x1e, counted('General')), record(0x1e, DAY)],
        ...[record(0x243, Buffer.alloc(12)), record(0x243, 0x100, Buffer.alloc(10)), ...CELLS, EOF],
      ],
      'Sheet1',
    ],
    [
      'Excel 2',
      [
        ...[record(0x09, 2, 0x10), JAPANESE, record(0x1e, counted('General')), record(0x1e, DAY)],
        ...[
          record(4, 0, 0, Buffer.alloc(3), counted(TEXT)),
          record(3, 0, 1, Uint8Array.of(0, 1, 0), double(45000)),
          EOF,
        ],
      ],
      'Sheet1',
    ],
  ])('%s', async (_, records, sheet) => {
    expect(await sheetOf(Buffer.concat(records))).toMatchObject({
      rows: EXPECTED,
      report: { sheet },
      warnings: [],
    });
  });

  test("a script's records without a code page are detected, and a choice overrules only 1252", async () => {
    const script = (...more: Buffer[]) =>
      Buffer.concat([record(0x809, 0, 0x10, 0, 0), ...more, CELLS[1], CELLS[0], EOF]);
    const rows = [[TEXT, '45000']];
    expect(await outcomeOf(script())).toEqual(rows);
    expect(await outcomeOf(script(record(0x42, 1252)), { inputEncoding: 'cp932' })).toEqual(rows);
    expect(await outcomeOf(script(JAPANESE), { inputEncoding: 'utf-8' })).toEqual(rows);
  });
});

describe('Excel 97 to 2003', () => {
  const ROWS = [
    ['𠮷田', '0012'],
    ['b', 'c'],
  ];
  const records = recordsIn(sheetJsBook(ROWS, 'biff8'));
  const withinSheet = (...more: Uint8Array[]) =>
    compoundFile({ Workbook: Buffer.concat([...records.slice(0, -1), ...more, EOF]) });

  test('under another stream name, or bare', async () => {
    const stream = Buffer.concat(records);
    for (const bytes of [compoundFile({ WORKBOOK: stream }), compoundFile({ Data: stream }), stream])
      expect(await outcomeOf(bytes)).toEqual(ROWS);
  });

  test('a sheet that is embedded in another document is not that document', async () => {
    const document = compoundFile({
      WordDocument: Buffer.alloc(9),
      'ObjectPool/_1/Workbook': Buffer.concat(records),
    });
    expect(await outcomeOf(document)).toBe('workbook-unknown-kind');
  });

  test('empty records, a broken drawing and a chart leave the cells as they are', async () => {
    const chart = [record(0x809, 0x600, 0x20), record(0x203, 0, 0, 0, double(9)), EOF];
    expect(await outcomeOf(withinSheet(record(0), record(0), record(0x5d, 1), ...chart))).toEqual(ROWS);
  });

  test('a formula gives its result whatever its tokens, and is named if it has none', async () => {
    const formula = (column: number, result: Uint8Array) =>
      record(6, 2, column, 0, result, 0, 0, 0, 2, 0xffff);
    const isText = Buffer.from('000000000000ffff', 'hex');
    const { rows, warnings } = await sheetOf(withinSheet(formula(0, isText), formula(1, double(7))));
    expect([rows[2], warnings]).toMatchObject([['', '7'], [{ code: 'cells-without-result', cells: ['A3'] }]]);
  });

  test('a text that is shorter than it says is refused, unless it goes on in the next record', async () => {
    const start = record(0x204, 2, 0, 0, 3, Buffer.from('\0ab'));
    const rest = record(0x3c, Uint8Array.of(1), '髙'.charCodeAt(0));
    expect(await outcomeOf(withinSheet(start, rest))).toEqual([...ROWS, ['ab髙', '']]);
    expect(await outcomeOf(withinSheet(start))).toBe('workbook-damaged');
    expect(await outcomeOf(withinSheet(start, record(0), record(0x5d), rest))).toBe('workbook-damaged');
  });

  test('a wiped sector, a missing string and a missing end are refused', async () => {
    expect(await outcomeOf(withinSheet(Buffer.alloc(512)))).toBe('workbook-damaged');
    expect(await outcomeOf(withinSheet(record(0xfd, 2, 0, 0, 99, 0)))).toBe('workbook-damaged');
    const stream = Buffer.concat(records);
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 8, max: stream.length - 1 }), async (length) => {
        expect(await outcomeOf(compoundFile({ Workbook: stream.subarray(0, length) }))).toBe(
          'workbook-truncated',
        );
      }),
      { numRuns: 40 },
    );
  });
});

describe('.xlsb', () => {
  const book = sheetJsBook([['𠮷田', { t: 'n', v: 45000, z: 'm/d/yy' }, { t: 'e', v: 0x2a }, true]], 'xlsb');

  test('has the formats of a Japanese Excel', async () => {
    expect(await outcomeOf(book)).toEqual([['𠮷田', '2023/3/15', '#N/A', 'TRUE']]);
  });

  test('a part that is cut or missing is refused, though the ZIP is sound', async () => {
    const parts = unzipSync(book);
    for (const path of ['xl/worksheets/sheet1.bin', 'xl/sharedStrings.bin']) {
      const { [path]: whole, ...others } = parts;
      expect(await outcomeOf(zipOf(others))).toBe('workbook-damaged');
      for (let length = 0; length < whole.length; length += 7)
        expect(await outcomeOf(zipOf({ ...others, [path]: whole.subarray(0, length) }))).toBe(
          'workbook-damaged',
        );
    }
  });
});

test('under another name, only the content makes a workbook', async () => {
  const named = (bytes: Uint8Array) => isWorkbook(bytesSource('download.csv', bytes));
  const books = [
    xlsx([{ data: rowsXml([['a']]) }]),
    ods(''),
    sheetJsBook([[1]], 'xlsb'),
    sheetJsBook([[1]], 'biff8'),
  ];
  for (const bytes of [...books, Buffer.concat([record(0x409, 0, 0x10, 0), EOF])])
    expect(await named(bytes)).toBe(true);
  const others = [
    zipOf({ 'word/document.xml': 'a' }),
    Buffer.from('\t\t\t\t', 'utf16le'),
    Buffer.from('<table><td>a'),
  ];
  for (const bytes of [...others, Buffer.alloc(0)]) expect(await named(bytes)).toBe(false);
});
