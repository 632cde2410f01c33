import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { overflowsOf } from '../record/findings';
import { convert, hexBytes, problemOf, referenceCsv } from '../testing/convert';

describe('byte limits', () => {
  it('list every overflow after replacement, by number or by a header below a title', async () => {
    const input = '名簿\n番号,氏名,住所\n1,山😀,東京\n2,"a""b",北海道\n';
    const { report } = await convert(input, { maxBytes: '2=3, 住所=4', paths: 'direct' });
    expect(overflowsOf(report.findings)).toEqual([
      { line: 3, field: '2', bytes: 11, limit: 3, value: '山😀' },
      { line: 4, field: '3', bytes: 6, limit: 4, value: '北海道' },
    ]);
    expect(await problemOf(convert(input, { maxBytes: '2=3,住所=4' }))).toMatchObject({
      code: 'overflow',
      count: 2,
      line: 3,
    });
  });

  it('count shift bytes', async () => {
    const { report } = await convert('山\n', {
      maxBytes: '1=7',
      outputEncoding: 'iso-2022-jp',
      paths: 'direct',
    });
    expect(overflowsOf(report.findings)).toMatchObject([{ bytes: 3 + 2 + 3 }]);
  });

  it.each([
    [{ maxBytes: '電話=4' }, 'unknown-column'],
    [{ maxBytes: '2' }, 'bad-option'],
    [{ fixedWidth: '2,0' }, 'bad-option'],
    [{ fixedWidth: '3', outputEncoding: 'utf-16le' }, 'bad-option'],
    [{ fields: '1', format: 'text' as const }, 'options-conflict'],
  ])('refuse %j', async (options, code) => {
    expect(await problemOf(convert('a,b\n', options))).toMatchObject({ code });
  });
});

describe('writing fixed-width records', () => {
  it('pads in bytes, fills missing fields, and leaves out layout', async () => {
    const { text, changes } = await convert('sep=;\r\n"a""〜";1\r\n\r\n山\r\n', { fixedWidth: '6,2' });
    expect(text).toBe('a"～  1 \r\n山      \r\n');
    expect(changes).toMatchObject([{ line: 2, column: 5, field: '1' }]);
  });

  it.each([
    ['東京都,1\n', 'overflow'],
    ['a,b,c\n', 'overflow'],
    ['"a\nb",c\n', 'line-break-in-record'],
  ])('never cuts %j', async (input, code) => {
    expect(await problemOf(convert(input, { fixedWidth: '4,2' }))).toMatchObject({ code, line: 1 });
  });
});

describe('reading fixed-width records', () => {
  const read = (text: string, fromFixedWidth: string) =>
    convert(iconv.encode(text, 'cp932'), { inputEncoding: 'cp932', outputEncoding: 'utf-8', fromFixedWidth });

  it.each([
    ['山田  1,\nｱ"     2', '山田,"1,"\n"ｱ""", 2'],
    ['山田  12南    3 \x1a', '山田,12\r\n南,3\r\n\x1a'],
  ])('reads %j', async (input, expected) => {
    expect((await read(input, '6,2')).text).toBe(expected);
  });

  it.each([
    ['abcd\nabc\nabcd\n', { code: 'wrong-record-length', record: 2 }],
    ['abcd\nabcde\n', { code: 'wrong-record-length', record: 2 }],
    ['abcdab', { code: 'wrong-record-length', record: 2 }],
    ['a山b', { code: 'width-splits-character', record: 1, field: 1 }],
  ])('names the fault in %j', async (input, problem) => {
    expect(await problemOf(read(input, '2,2'))).toMatchObject(problem);
  });

  it('gives the offset of an invalid byte', async () => {
    expect(
      await problemOf(convert(hexBytes('6162 0a 63ff 0a'), { fromFixedWidth: '1,1', paths: 'direct' })),
    ).toMatchObject({ line: 2, offset: 4 });
  });

  it('reads back what was written, in any chunks', async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a山ア,"'), maxLength: 2 });
    const encoding = fc.constantFrom('cp932', 'utf-16le', 'utf-8-bom', 'iso-2022-jp');
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(cell, cell), { minLength: 1 }),
        encoding,
        fc.integer({ min: 1, max: 50 }),
        async (rows, name, size) => {
          const csv = rows
            .map((row) => `${row.map((value) => `"${value.replaceAll('"', '""')}"`).join(',')}\r\n`)
            .join('');
          const { bytes } = await convert(csv, { fixedWidth: '12,14', delimiter: ',', outputEncoding: name });
          const back = await convert(bytes, {
            fromFixedWidth: '12,14',
            inputEncoding: name,
            outputEncoding: 'utf-8',
            chunkSizes: [size],
          });
          expect(referenceCsv(back.text)).toEqual(rows);
        },
      ),
    );
  });
});
