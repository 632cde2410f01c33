import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { type CellObject, read, utils, write } from 'xlsx';
import { bytesSource } from '../../io';
import { DEFAULT_OPTIONS } from '../../options';
import { convert, problemOf } from '../../testing/convert';
import { openSheet } from '../open';
import { escapeXml, rowsXml, xlsx, xlsxFiles, zipOf } from '../testing/workbooks';
import type { Sheet } from './book';
import { isoSerial } from './iso-time';
import { openXlsx } from './xlsx';
import { Package } from './xlsx/package';
import { StreamedSheet } from './xlsx/sheet';
import { SharedStrings } from './xlsx/strings';
import { XmlScanner } from './xml-scanner';

const SHEET = 'xl/worksheets/sheet1.xml';
const STRINGS = 'xl/sharedStrings.xml';
const run = (bytes: Uint8Array) => convert(bytes, { name: 'in.xlsx', outputEncoding: 'utf-8' });
const csv = async (bytes: Uint8Array) => (await run(bytes)).text;
const open = (bytes: Uint8Array, options = {}) =>
  openSheet(bytesSource('in.xlsx', bytes), { ...DEFAULT_OPTIONS, ...options }, {});

async function all<Item>(batches: AsyncIterable<readonly Item[]> | Iterable<readonly Item[]>) {
  const items: Item[] = [];
  for await (const batch of batches) items.push(...batch);
  return items;
}

/** Each value and its format by its address. */
async function ours(bytes: Uint8Array) {
  const book = openXlsx('in.xlsx', bytes, {})!;
  const found: Record<string, unknown> = {};
  for (const { row, cells } of await all((book.read(book.sheets[0].name) as Sheet).rows({})))
    cells.forEach((cell, c) => (found[utils.encode_cell({ r: row, c })] = [cell!.v, cell!.z]));
  return found;
}

function sheetJs(bytes: Uint8Array) {
  const book = read(bytes, { cellNF: true, WTF: true });
  return Object.fromEntries(
    Object.entries(book.Sheets[book.SheetNames[0]] as Record<string, CellObject>)
      .filter(([address, cell]) => !address.startsWith('!') && cell.v !== '')
      .map(([address, { t, v, w, z }]) => [address, t === 'e' ? [w, 'General'] : [v, z]]),
  );
}

describe('beside SheetJS', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a1 <>&"\'\n\t髙𠮷é') });
  const cell = fc.oneof(
    fc.record({ t: fc.constant('s'), v: text }),
    fc.record({
      t: fc.constant('n'),
      v: fc.oneof(fc.nat(), fc.integer(), fc.double({ min: 1e-30, max: 1e30, noNaN: true })),
      z: fc.constantFrom('General', '0.00', '#,##0', 'h:mm', '0"<円>"'),
    }),
    fc.record({ t: fc.constant('b'), v: fc.boolean() }),
    fc.record({ t: fc.constant('e'), v: fc.constantFrom(0x07, 0x2a) }),
  );
  const book = fc
    .tuple(fc.array(fc.tuple(fc.nat(30), fc.nat(70), cell), { minLength: 1, size: 'medium' }), fc.boolean())
    .map(([cells, bookSST]) => {
      const sheet = Object.fromEntries(cells.map(([r, c, one]) => [utils.encode_cell({ r, c }), { ...one }]));
      return write(utils.book_new({ ...sheet, '!ref': 'A1:BZ40' }), { type: 'buffer', bookSST }) as Buffer;
    });
  /** None changes what the XML means. */
  const SPELLINGS: ((xml: string) => string)[] = [
    (xml) => xml.replaceAll('𠮷', '&#x20BB7;').replaceAll('髙', '&#39641;'),
    (xml) => xml.replace(/<\/?(?=\w)/g, '$&x:').replace('xmlns=', 'xmlns:x='),
    (xml) => xml.replace(/<[^?][^>]*>/g, (tag) => tag.replace(/="([^"']*)"/g, " = '$1'")),
    (xml) => xml.replace(/<(c|row|si|xf)[ >]/g, '\r\n  <!-- <c> -->$&'),
    (xml) => xml.replace(/<c( r="\w+")([^>]*)>/g, '<c$2$1 >'),
    (xml) => xml.replace(/<(v|t)>([^<&]+)</g, '<$1><![CDATA[$2]]><'),
  ];

  test('random sheets read the same, however their XML is spelled', async () => {
    const encoding = fc.constantFrom<BufferEncoding>('utf8', 'utf16le');
    await fc.assert(
      fc.asyncProperty(book, fc.subarray(SPELLINGS), encoding, async (bytes, spellings, encoding) => {
        const expected = sheetJs(bytes);
        expect(await ours(bytes)).toEqual(expected);
        const parts = Object.entries(unzipSync(bytes)).map(([name, part]) => {
          const xml = spellings.reduce((text, spell) => spell(text), strFromU8(part));
          return [name, Buffer.from(`\ufeff${xml}`, encoding)] as const;
        });
        expect(await ours(zipOf(Object.fromEntries(parts)))).toEqual(expected);
      }),
      { numRuns: 40, seed: 16 },
    );
  }, 60_000);
});

test('the scanner gives the same wherever its chunks end', () => {
  const bytes = Buffer.from(
    '\ufeff<?xml version="1.0"?><x:a b=\'>\' y:c="&lt;"><e/>髙\r\n<!-- > --><![CDATA[<&amp;>]]>&#x20BB7;𠮷</x:a>\0',
  );
  for (let size = 1; size <= bytes.length; size++) {
    const xml = new XmlScanner();
    const seen: unknown[] = [];
    for (let at = 0; at < bytes.length + size; at += size) {
      xml.write(at < bytes.length ? bytes.subarray(at, at + size) : undefined);
      while (xml.next())
        seen.push(xml.name, xml.opens ? [xml.attribute('b'), xml.attribute('c')] : xml.text());
    }
    xml.end();
    expect(seen).toEqual(['a', ['>', '<'], 'e', [undefined, undefined], 'e', '', 'a', '髙\n<&amp;>𠮷𠮷']);
  }
});

describe('packages as other programs write them', () => {
  const data = '<row><c t="s"><v>0</v></c><c s="1"><v>45000</v></c></row>';
  const files = xlsxFiles([{ data }], { strings: '<si><t>髙</t></si>', formats: [14] });
  const RELATIONS = 'xl/_rels/workbook.xml.rels';
  const changed = (part: string, from: string | RegExp, to: string) => ({
    ...files,
    [part]: files[part].replace(from, to),
  });
  const without = (part: string, given = files) =>
    Object.fromEntries(Object.entries(given).filter(([name]) => name !== part));
  const renamed = (rename: (name: string) => string, given = files) =>
    Object.fromEntries(Object.entries(given).map(([name, xml]) => [rename(name), xml]));
  const twoForms =
    '<mc:AlternateContent><mc:Choice>$&</mc:Choice><mc:Fallback>$&</mc:Fallback></mc:AlternateContent>';

  test.each([
    ['absolute targets', changed(RELATIONS, /Target="/g, '$&/xl/')],
    ['targets from the root without a slash', changed(RELATIONS, /Target="/g, '$&xl/')],
    ['backslashes and capitals', renamed((name) => `\\${name.replaceAll('/', '\\').toUpperCase()}`)],
    [
      'an escaped name',
      renamed((name) => name.replace('sheet1', 'a b'), changed(RELATIONS, 'sheet1', 'a%20b')),
    ],
    ['no relations of the package', without('_rels/.rels')],
    ['no relation to strings and styles', changed(RELATIONS, /<Relationship Id="rId[23]"[^>]*>/g, '')],
    ['the beta of Excel 2007', changed(STRINGS, /si>/g, 'sstItem>')],
    ['a template', changed('[Content_Types].xml', 'sheet.main', 'template.main')],
    ['a style in two forms', changed('xl/styles.xml', '<xf numFmtId="0"/>', twoForms)],
    [
      '1904 in an extension',
      changed('xl/workbook.xml', '</sheets>', '$&<ext><x15:workbookPr date1904="1"/></ext>'),
    ],
    ['rows of a drawing', changed(SHEET, '</sheetData>', '$&<from><xdr:row>x</xdr:row></from>')],
  ])('%s', async (_, parts) => expect(await csv(zipOf(parts))).toBe('髙,2023/3/15\r\n'));

  test('absent strings matter only to a cell that needs one, and absent styles give a warning', async () => {
    expect(await csv(zipOf(without(STRINGS, changed(SHEET, ' t="s"', ''))))).toBe('0,2023/3/15\r\n');
    expect(await problemOf(run(zipOf(without(STRINGS))))).toMatchObject({ part: 'Sheet1!A1' });
    const { text, report } = await run(zipOf(without('xl/styles.xml')));
    expect([text, report.warnings]).toMatchObject(['髙,45000\r\n', [{ code: 'cells-unformatted' }]]);
  });

  test('rows out of order, and other spellings of values', async () => {
    const data =
      '<row r="2"><c r="b2" t="b"><v>true</v></c><c r="$A$2"><v>NaN</v></c></row>' +
      '<row r="1"><c t="d"><v>2023-03-15T09:30:00Z</v></c><c t="d"><v>1850-01-02</v></c></row><row r="2"><c r="C2"><v> 1 </v></c></row>';
    expect(await csv(xlsx([{ data }]))).toBe('2023/3/15 9:30:00,1850-01-02,\r\n#NUM!,TRUE,1\r\n');
  });

  test("results without a type, Visual Basic's true, and a value within an extension", async () => {
    const data =
      '<row><c><f>1/0</f><v>#DIV/0!</v></c><c><f>A1</f><v>髙 </v></c><c t="b"><v>-1</v></c>' +
      '<c><v>2</v><extLst><ext><v>9</v></ext></extLst></c></row>';
    expect(await csv(xlsx([{ data }]))).toBe('#DIV/0!,髙 ,TRUE,2\r\n');
  });

  test('two sheets of one name are refused, since one would stand for both', async () => {
    const sheets = [1, 2].map((value) => ({ name: 'a', data: rowsXml([[value]]) }));
    expect(await problemOf(run(xlsx(sheets)))).toMatchObject({ code: 'workbook-damaged' });
  });

  test('a sheet or its strings that lose any tag, or their end, are refused', async () => {
    for (const part of [SHEET, STRINGS]) {
      const xml = files[part];
      for (const { index, 0: tag } of xml.matchAll(/<[^>]*>/g))
        for (const broken of [xml.slice(0, index), xml.slice(0, index) + xml.slice(index + tag.length)])
          expect(await problemOf(run(zipOf({ ...files, [part]: broken })))).toMatchObject({
            code: 'workbook-damaged',
          });
    }
  });

  test('any changed character gives rows or a typed problem', async () => {
    const change = fc.tuple(
      fc.constantFrom(...Object.keys(files)),
      fc.nat(),
      fc.constantFrom(...'<>/"&9-x ', ''),
    );
    await fc.assert(
      fc.asyncProperty(change, async ([part, place, mark]) => {
        const at = place % files[part].length;
        const xml = files[part].slice(0, at) + mark + files[part].slice(at + 1);
        const outcome = await csv(zipOf({ ...files, [part]: xml })).catch((error: Error) => error.message);
        expect(outcome).toMatch(/^[^\n]*,[^\n]*\r\n$|"code":"workbook-/);
      }),
      { numRuns: 300, seed: 16 },
    );
  }, 60_000);
});

test.each<[string, number | undefined, boolean?]>([
  ['PT25H30M0.000S', 1.0625],
  ['-P1DT12H', -1.5],
  ['P1M', undefined],
  ['18:00:00', 0.75],
  ['1899-12-31T06:00:00', 0.25],
  ['1900-01-01', 1],
  ['1900-03-01', 61],
  ['2023-03-15T12:00:00+09:00', 45000.5],
  ['1904-01-02', 1, true],
  ['2023-02-30', undefined],
])('ISO 8601: %s', (text, serial, date1904 = false) => expect(isoSerial(text, date1904)).toBe(serial));

describe('what cells carry beside their text', () => {
  test('stored values, and a warning where the format hides a minus sign', async () => {
    const cells = [1, 2, 3, 4].map((style) => `<c s="${style}"><v>-1200</v></c>`).join('');
    const data = `<row>${cells}<c s="5"><v>0</v></c><c t="e"><v>#N/A</v></c><c t="str"><v>#N/A</v></c><c><f>1</f></c></row>`;
    const formats = ['#,##0;[Red]#,##0', '0;"▲"0', '0;\\(0\\)', '0"(円)";[Red]0"(円)"', 'm/d'];
    const sheet = await open(xlsx([{ data }], { formats, date1904: true }));
    const [row] = await all(sheet.rows({}));
    expect(row.cells.slice(3).map(({ stored }) => stored)).toEqual([
      { kind: 'number', value: -1200 },
      { kind: 'date', serial: 1462 },
      { kind: 'error' },
      undefined,
      { kind: 'no-result' },
    ]);
    expect(sheet.facts().warnings[1]).toMatchObject({ code: 'cells-without-minus', cells: ['A1', 'D1'] });
  });

  test('furigana stand in place of the characters that they cover', async () => {
    const ruby = (from: number, to: number, text: string) =>
      `<rPh sb="${from}" eb="${to}"><t>${text}</t></rPh>`;
    const name = `<t>山田 さくら子</t>${ruby(0, 2, 'ヤマダ')}${ruby(6, 7, 'コ')}`;
    const strings = `<si>${name}</si><si><t>森</t></si><si><t>林</t>${ruby(3, 4, 'ハヤシ')}</si>`;
    const data = `<row>${[0, 1, 2].map((i) => `<c t="s"><v>${i}</v></c>`).join('')}<c t="inlineStr"><is>${name}</is></c></row>`;
    const [{ cells }] = await all((await open(xlsx([{ data }], { strings }))).rows({}));
    expect(cells.map(({ reading }) => reading)).toEqual([
      'ヤマダ さくらコ',
      undefined,
      undefined,
      'ヤマダ さくらコ',
    ]);
  });
});

describe('a large sheet', () => {
  const COUNT = 12_000;
  const names = Array.from({ length: COUNT }, (_, i) => `髙<${i}`);
  const data = names
    .map(
      (_, i) =>
        `<row r="${i + 1}" x="${'.'.repeat(100)}"><c r="A${i + 1}" t="s"><v>${i}</v></c><c r="B${i + 1}"><v>${i / 4}</v></c></row>`,
    )
    .join('');
  const strings = names.map((name) => `<si><t>${escapeXml(name)}</t></si>`).join('');
  const files = xlsxFiles(
    [{ data: `${data}<row>${rowsXml([[1, 2, 3]]).replace(/<.?row[^>]*>| r="\w+"/g, '')}</row>` }],
    { strings },
  );
  const whole = zipOf(files);
  const texts = (rows: { cells: { text: string }[] }[]) =>
    rows.map(({ cells }) => cells.map(({ text }) => text).join());

  test('gives its first rows before its width is known, and then every row', async () => {
    const sheet = await open(whole);
    expect(texts(await sheet.head(2, {}))).toEqual(['髙<0,0', '髙<1,0.25']);
    expect(texts(await all(sheet.rows({})))).toEqual([
      ...names.map((name, i) => `${name},${i / 4},`),
      '1,2,3',
    ]);
    expect(texts(await sheet.head(1, {}))).toEqual(['髙<0,0,']);
  });

  test('gives the same strings when its first rows are asked for while the whole is read', async () => {
    const parts = new Package('in.xlsx', whole);
    const shared = new SharedStrings(parts, STRINGS);
    expect(shared.has(10)).toBe(true);
    const reading = shared.readAll({});
    expect(shared.has(COUNT / 2)).toBe(true);
    await Promise.all([reading, shared.readAll({})]);
    expect(names.map((_, i) => shared.cell(i, undefined).v)).toEqual(names);
    expect(shared.has(COUNT)).toBe(false);
  });

  test('is parsed again if its cells are too many to keep', async () => {
    const rowsKeeping = (bytes?: number) => {
      const parts = new Package('in.xlsx', whole);
      const context = {
        strings: new SharedStrings(parts, STRINGS),
        formats: [],
        date1904: false,
        damagedAt: () => new Error(),
      };
      return all(new StreamedSheet(parts, SHEET, context, bytes).rows({}));
    };
    const again = await rowsKeeping(50_000);
    expect(again).toHaveLength(COUNT + 1);
    expect(JSON.stringify(again)).toBe(JSON.stringify(await rowsKeeping()));
  });

  test('gives no row if only its checksum is wrong, or if it is cancelled', async () => {
    const broken = Buffer.from(whole);
    broken[broken.lastIndexOf('PK\x01\x02') + 16] ^= 1;
    const first = async (bytes: Buffer, progress = {}) => {
      for await (const rows of (await open(bytes)).rows(progress)) return rows;
    };
    expect(await problemOf(first(broken))).toMatchObject({ code: 'workbook-damaged', part: SHEET });
    expect(await problemOf(first(whole, { signal: { aborted: true } }))).toEqual({ code: 'cancelled' });
  });

  test('is refused at once if it states more than 4 GiB in all, or strings of more than 400 MiB', async () => {
    const stating = (size: number, ...parts: string[]) => {
      const zip = Buffer.from(whole);
      for (const part of parts) zip.writeUInt32LE(size, zip.lastIndexOf(part) - 46 + 24);
      return problemOf(run(zip));
    };
    expect(await stating(2 ** 31, SHEET, STRINGS)).toMatchObject({ limitMib: 4096 });
    expect(await stating(401 << 20, STRINGS)).toMatchObject({ limitMib: 400 });
  });
});
