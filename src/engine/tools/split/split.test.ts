import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadCodec } from '../../codecs/load';
import { decodeAll, encodeAll } from '../../codecs/whole';
import { parseCsv } from '../../csv/rows';
import { ByteCollector } from '../../io';
import { hexBytes, sourceInPieces } from '../../testing/convert';
import { iconv } from '../inspect/testing/sources';
import { join } from './join';
import { gapsIn, inPartOrder, parseRowLimit, parseSizeLimit, partName } from './part-names';
import { planSplit, type SplitOptions, writeParts } from './split';
import type { RecordOptions } from './table-file';

async function split(
  content: string | Uint8Array,
  options: SplitOptions,
  chunkBytes = 1 << 16,
  name = 'in.csv',
) {
  const source = sourceInPieces(name, content, chunkBytes);
  const plan = await planSplit(source, options);
  const outputs = plan.parts.map(() => new ByteCollector());
  await writeParts(source, plan, (index) => ({ write: outputs[index].write, finish() {} }));
  const parts = outputs.map((output) => Buffer.from(output.bytes()));
  expect(parts.map(({ length }) => length)).toEqual(plan.parts.map(({ size }) => size));
  return parts;
}

async function joined(parts: (string | Uint8Array)[], options: RecordOptions = {}, chunkBytes = 1 << 16) {
  const output = new ByteCollector();
  const sources = parts.map((part, index) => sourceInPieces(partName('in.csv', index), part, chunkBytes));
  const report = await join(sources, options, output.write);
  return { bytes: Buffer.from(output.bytes()), warnings: report.warnings.map(({ code }) => code) };
}

const failsWith = (problem: object) => ({ problem });

describe('split, then join', () => {
  const encodings = [
    'utf-8',
    'utf-16le',
    'utf-16be',
    'utf-32le',
    'cp932',
    'euc-jp',
    'iso-2022-jp',
    'gb18030',
    'iso-2022-kr',
    'ibm939',
    'utf-7',
  ];
  // In UTF-16, 上 has the byte of LF and 不 that of CR. In cp932, 表 ends in that of a backslash.
  const texts = fc.string({
    unit: fc.constantFrom('a', ',', '"', '\n', '\r', '\r\n', '上', '不', '表'),
    maxLength: 40,
    size: 'max',
  });

  test.each(encodings)(
    '%s: parts hold whole records within the limits, and join to the same bytes',
    async (inputEncoding) => {
      const codec = await loadCodec(inputEncoding);
      const rowsOf = (bytes: Uint8Array) =>
        parseCsv(decodeAll(codec, bytes).replace(/^\ufeff/, ''), ',').map(({ cells }) => cells);
      const settings = fc.record({ rows: fc.integer({ min: 1, max: 4 }), header: fc.boolean() });
      await fc.assert(
        fc.asyncProperty(
          texts,
          settings,
          fc.boolean(),
          fc.integer({ min: 1, max: 9 }),
          async (text, { rows, header }, marked, chunkBytes) => {
            const bom = Buffer.from(marked ? (codec.info.bom ?? []) : []);
            const original = Buffer.concat([bom, encodeAll(codec, `h,"不\n"\r\n${text}`)]);
            const options = { inputEncoding, header, delimiter: ',' };
            const byRows = await split(original, { ...options, rows }, chunkBytes);
            for (const part of byRows) expect(rowsOf(part).length).toBeLessThanOrEqual(rows + Number(header));
            const size = Math.max(...byRows.map(({ length }) => length));
            for (const parts of [byRows, await split(original, { ...options, size }, chunkBytes)]) {
              for (const part of parts) {
                expect(part.subarray(0, bom.length)).toEqual(bom);
                expect(part.length).toBeLessThanOrEqual(size);
                if (header) expect(rowsOf(part)[0]).toEqual(['h', '不\n']);
              }
              expect(parts.flatMap((part, index) => rowsOf(part).slice(header && index > 0 ? 1 : 0))).toEqual(
                rowsOf(original),
              );
              expect((await joined(parts, options, chunkBytes)).bytes).toEqual(original);
            }
          },
        ),
        { numRuns: 60 },
      );
    },
  );

  test('any bytes come back, whatever their shifts, marks and errors', async () => {
    const pieces = [
      '0a',
      '0d',
      '22',
      '2c',
      '3b33',
      '1b2442',
      '1b2842',
      '1b284a',
      '1b242943',
      '1b',
      '0e',
      '0f',
      'efbbbf',
      'ff',
      '25',
    ];
    const files = fc
      .array(fc.constantFrom(...pieces), { maxLength: 25, size: 'max' })
      .map((hex) => hexBytes(`61${hex.join('')}`));
    const names = fc.constantFrom('iso-2022-jp', 'iso-2022-kr', 'ibm939', 'utf-8', 'utf-16le');
    await fc.assert(
      fc.asyncProperty(files, names, fc.boolean(), async (original, inputEncoding, header) => {
        const options = { inputEncoding, header, allowInvalid: true, delimiter: ',' };
        const parts = await split(original, { ...options, rows: 1 }, 3);
        expect((await joined(parts, options)).bytes).toEqual(original);
      }),
      { numRuns: 600 },
    );
  });
});

describe('split', () => {
  test('a part starts in the shift state of its first record', async () => {
    const parts = await split(hexBytes('1b2442 3b33 0a 406e 1b2842 0a'), {
      rows: 1,
      inputEncoding: 'iso-2022-jp',
    });
    expect(parts).toEqual([hexBytes('1b2442 3b33 0a'), hexBytes('1b2442 406e 1b2842 0a')]);
  });

  test('each part of ISO-2022-KR names its character set', async () => {
    const parts = await split(iconv('한\n글\n', 'ISO-2022-KR'), { rows: 1, inputEncoding: 'iso-2022-kr' });
    expect(parts).toEqual([iconv('한\n', 'ISO-2022-KR'), iconv('글\n', 'ISO-2022-KR')]);
  });

  test('a sep= line goes with the header, and sets the delimiter', async () => {
    const parts = await split('sep=;\na;b\n1;"x\ny"\n2;z', { rows: 1, header: true });
    expect(parts.map(String)).toEqual(['sep=;\na;b\n1;"x\ny"\n', 'sep=;\na;b\n2;z']);
  });

  test('quotes mean nothing in plain text', async () => {
    expect((await split('"a\nb"\n', { rows: 1 }, 4, 'in.txt')).map(String)).toEqual(['"a\n', 'b"\n']);
  });

  test.each(['', 'only,header\n'])('%j gives one part', async (content) => {
    expect((await split(content, { rows: 5, header: true })).map(String)).toEqual([content]);
  });

  test('a record that cannot fit, invalid bytes and a workbook are refused', async () => {
    await expect(split('h\n1\n12345\n', { size: 7, header: true })).rejects.toMatchObject(
      failsWith({ code: 'record-too-large', line: 3, bytes: 8, limit: 7 }),
    );
    await expect(split(hexBytes('efbbbf 61 0a ff'), { rows: 1 })).rejects.toMatchObject(
      failsWith({ code: 'invalid-bytes-in-file', line: 2, offset: 5 }),
    );
    await expect(split('PK', { rows: 1 }, 4, 'in.xlsx')).rejects.toMatchObject(
      failsWith({ code: 'workbook-not-text' }),
    );
  });
});

describe('join', () => {
  const roster = '氏名,住所\r\n佐藤 さくら,大阪府大阪市北区\r\n鈴木 一郎,北海道札幌市中央区\r\n';

  test('files from elsewhere get one BOM, one header and a line end between them', async () => {
    const { bytes, warnings } = await joined(['\ufeffh\r\n1', '', '\ufeffh\n2\n', 'h', 'h\n3'], {
      header: true,
    });
    expect([String(bytes), warnings]).toEqual(['\ufeffh\r\n1\r\n2\n3', ['line-end-added']]);
  });

  test('a part that ends shifted does not garble the next', async () => {
    const { bytes } = await joined([hexBytes('1b2442 3b33 0a'), 'ab\n'], { inputEncoding: 'iso-2022-jp' });
    expect(bytes).toEqual(hexBytes('1b2442 3b33 0a 1b2842 6162 0a'));
  });

  test('an ASCII part goes with any encoding that has ASCII', async () => {
    const parts = [Buffer.from('1,2\r\n'), iconv(roster, 'CP932')];
    expect((await joined(parts)).bytes).toEqual(Buffer.concat(parts));
  });

  test('different headers are refused', async () => {
    await expect(joined(['a,b\n1\n', 'a,c\n2\n'], { header: true })).rejects.toMatchObject(
      failsWith({ code: 'headers-differ', file: 'in_002.csv', header: 'a,c', firstHeader: 'a,b' }),
    );
  });

  test.each([
    [[roster, iconv(roster, 'CP932')], 'auto'],
    [[iconv(roster, 'EUC-JP'), iconv(roster, 'CP932')], 'auto'],
    [[iconv(`\ufeff${roster}`, 'UTF-16LE'), 'abc\n'], 'auto'],
    [[iconv(`\ufeff${roster}`, 'UTF-16LE'), iconv(`\ufeff${roster}`, 'UTF-16BE')], 'utf-16'],
    // These bytes of UTF-8 are valid cp932 too.
    [[iconv(roster, 'CP932'), '東西\r\n'], 'cp932'],
  ])('different encodings are refused (%#)', async (parts, inputEncoding) => {
    await expect(joined(parts, { inputEncoding })).rejects.toMatchObject(
      failsWith({ code: 'encodings-differ', file: 'in_002.csv' }),
    );
  });
});

test('names and limits', () => {
  expect([partName('a.b.csv', 0), partName('a', 999)]).toEqual(['a.b_001.csv', 'a_1000']);
  expect(inPartOrder(['a_100.csv', 'a_1000.csv', 'a_101.csv'])).toEqual([
    'a_100.csv',
    'a_101.csv',
    'a_1000.csv',
  ]);
  expect(inPartOrder(['a_002.csv', 'a_001.csv'])).toEqual(['a_002.csv', 'a_001.csv']);
  expect(gapsIn(['a_001.csv', 'a_003.csv'])).toEqual([
    { code: 'part-missing', after: 'a_001.csv', before: 'a_003.csv' },
  ]);
  expect(gapsIn(['a_2020.csv', 'a_2024.csv'])).toEqual([]);
  expect(['1,024', '４．１ＭＢ', '2 KiB', '5k'].map((typed) => parseSizeLimit(typed, ''))).toEqual([
    1024, 4_100_000, 2048, 5000,
  ]);
  for (const typed of ['0', '-1', '1,5', 'ten', '']) {
    expect(() => parseSizeLimit(typed, '')).toThrow('bad-option');
    expect(() => parseRowLimit(typed, '')).toThrow('bad-option');
  }
});
