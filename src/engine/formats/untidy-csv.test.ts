import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadCodec } from '../codecs/load';
import { parseCsv } from '../csv/rows';
import { DEFAULT_OPTIONS } from '../options';
import { convert, problemOf, referenceCsv, restored, type TestJob } from '../testing/convert';
import { resolveColumns } from './columns';
import { CsvSource } from './rows/csv-source';

const csv = (input: string, job: TestJob = {}) => convert(input, { name: 'in.csv', delimiter: ',', ...job });
const trimmed = (input: string, job: TestJob = {}) => csv(input, { clean: ['trim'], ...job });

async function readRows(input: string, { quotes = true, size = Infinity } = {}) {
  const columns = resolveColumns(DEFAULT_OPTIONS, () => parseCsv(input, ',', quotes));
  const source = new CsvSource(await loadCodec('utf-8'), {
    delimiter: ',',
    hasSepLine: false,
    quotes,
    columns,
  });
  const bytes = Buffer.from(input);
  const rows = [];
  for (let at = 0; at < bytes.length; at += size) rows.push(...source.read(bytes.subarray(at, at + size)));
  rows.push(...source.end());
  const raws = rows.flatMap(({ cells }) => cells.flatMap(({ raw }) => raw ?? []));
  return { rows, raws, texts: rows.map(({ cells }) => cells.map(({ text }) => text)), ...source.facts() };
}

describe('quoting with two readings', () => {
  it.each([
    ['quotes inside quotes', '"カメラ "特価" 品",1', ['"カメラ "特価" 品"']],
    ['backslashes', '"a \\"b, c, d\\" e",1', ['"a \\"b', ' d\\" e"']],
    ['a backslash before a delimiter', '"a\\", b",1', [' b"']],
    ['a space before the quote', '1, "a, b, c"', [' "a', ' c"']],
    ['a full-width space before it', '1,\u3000"a"', ['\u3000"a"']],
  ])('%s: is named by line and not trimmed', async (_, line, raws) => {
    const input = `h,i\n${line}\n x ,y\n`;
    const warning = { code: 'irregular-quoting', line: 2, count: 1, others: [] };
    const output = await trimmed(input);
    expect(output.text).toBe(`h,i\n${line}\nx,y\n`);
    expect(output.report.warnings).toContainEqual(warning);
    expect(await readRows(input)).toMatchObject({ raws, warnings: [warning] });
    expect((await csv(input)).report.warnings).toEqual([]);
  });

  it.each([
    ['an inch mark', '1,27" x,3'],
    ['a path', '1,"C:\\data\\",3'],
    ['a space after the quote', '1,"a" ,3'],
    ['a note of several lines', '1,"Dear Sir,\nwell, then\nbye",3'],
    ['an address', '1,2,"Main St\nSpringfield, IL"'],
  ])('%s has one reading', async (_, line) => {
    const input = `a,b,c\n${line}\n4,5,6\n`;
    expect((await trimmed(input)).report.warnings).toEqual([]);
    expect(await readRows(input)).toMatchObject({ raws: [], warnings: [] });
  });

  it.each([
    ['a row between', '1,"big,x\n2,desk,y\n3,27",z'],
    ['the next row', '1,"big,x\n3,27",z'],
    ['another column', '1,"big,x\n3,y,27"'],
  ])('warns of a quote that swallows rows: %s', async (_, lines) => {
    const input = `a,b,c\n${lines}\n`;
    const warnings = [{ code: 'quote-swallows-rows', line: 2, count: 1, others: [] }];
    expect((await csv(input, { maxBytes: 'c=9' })).report.warnings).toEqual(warnings);
    expect((await readRows(input)).warnings).toEqual(warnings);
  });

  it('sees swallowed rows in a field too long to hold', async () => {
    const input = `a,b,c\n1,"big,x\n${'2,desk,y\n'.repeat(20_000)}3,27",z\n`;
    expect((await csv(input, { maxBytes: 'c=9' })).report.warnings).toMatchObject([
      { code: 'quote-swallows-rows', line: 2, count: 1 },
    ]);
  });

  it('keeps the delimiters of swallowed rows, and makes the harmless changes', async () => {
    const output = await csv('a,b\n"x,1\ny,2\nz",3\n', { clean: ['widen-ascii'] });
    expect(output.text).toBe('ａ,ｂ\n"ｘ,１\nｙ,２\nｚ",３\n');
  });

  it('lists ten lines and counts all', async () => {
    const { report } = await csv('"a"b\n'.repeat(30), { maxBytes: '1=9' });
    expect(report.warnings).toEqual([
      { code: 'irregular-quoting', line: 1, count: 30, others: [2, 3, 4, 5, 6, 7, 8, 9, 10] },
    ]);
  });

  it('never quotes such a field anew', async () => {
    const ruled = await csv('"a" x,c\n', { rules: [{ Source: 'x', Target: ',' }] });
    expect(ruled.text).toBe('"a" x,c\n');
    expect(ruled.report.warnings).toMatchObject([{ code: 'change-withheld', line: 1 }]);
    expect((await csv('"a"😀"b,c\n', { fallback: 'Drop' })).text).toBe('"a"[U+1F600]"b,c\n');
    expect((await csv('"a"b，c,d\n', { outputEncoding: 'windows-1252' })).text).toBe('"a"b[U+FF0C]c,d\n');
  });

  it('gives an unclosed field as it stands', async () => {
    expect((await trimmed('a," b\nc \n')).text).toBe('a," b\nc \n');
    expect((await readRows('a,"b""\nc')).raws).toEqual(['"b""\nc']);
  });
});

describe('without quoting', () => {
  const input = 'a,b\n"x,1\ny,22222\n27",3\n';

  it('checks every line as a row', async () => {
    expect(await problemOf(csv(input, { quotes: false, maxBytes: 'b=4' }))).toMatchObject({
      code: 'overflow',
      line: 3,
    });
    expect((await readRows(input, { quotes: false })).texts).toEqual([
      ['a', 'b'],
      ['"x', '1'],
      ['y', '22222'],
      ['27"', '3'],
    ]);
  });

  it('adds no quote, and no delimiter', async () => {
    const rules = [
      { Source: 'x', Target: ',' },
      { Source: 'y', Target: '"' },
    ];
    const output = await csv(' "a,x,y\n', { quotes: false, clean: ['trim'], rules });
    expect(output.text).toBe('"a,x,"\n');
    expect(output.report.warnings).toMatchObject([{ code: 'change-withheld', line: 1 }]);
  });
});

describe('what joining files leaves', () => {
  it.each<TestJob>([{}, { builtin: false }, { clean: ['trim'] }])(
    'a BOM hides no quote with %j',
    async (job) => {
      const output = await csv('"a","b"\n\ufeff"Yama, Inc.","c"\n', job);
      expect(output.text).toBe('"a","b"\n"Yama, Inc.","c"\n');
      expect(output.changes).toMatchObject([{ line: 2, column: 1, before: '\ufeff', after: '' }]);
    },
  );

  it('a row keeps the BOM in its first cell', async () => {
    expect((await readRows('a,b\n\ufeff"c,d",e\n')).texts[1]).toEqual(['\ufeffc,d', 'e']);
  });

  it.each(['a,b\r\n\x1a', 'a,"b"\x1a', 'a,b\r\n\x1a\x1a'])('the end mark of %j is no data', async (input) => {
    const text = input.replaceAll('\x1a', '');
    expect((await csv(input, { clean: ['strip-controls'] })).text).toBe(text);
    expect(await csv(input, { maxBytes: '1=1,2=1' })).toMatchObject({
      text: input,
      report: { warnings: [] },
    });
    expect(await readRows(input, { size: 1 })).toMatchObject({
      texts: [['a', 'b']],
      endMark: input.slice(text.length),
    });
  });
});

describe('rows and headers', () => {
  it.each([
    ['name\n😀\nb\n', 'name\n""\nb\n'],
    ['name\r\n \r\n', 'name\r\n""\r\n'],
    ['a,b\n \n1,2\n', 'a,b\n\n1,2\n'],
  ])('%j keeps its rows when one is emptied', async (input, expected) => {
    expect((await trimmed(input, { fallback: 'Drop' })).text).toBe(expected);
  });

  it('leaves the header that chose a column, and the title above', async () => {
    const input = '表,カナ順\nID,カ\u200bナ\n1,ヤマ\n';
    expect((await csv(input, { clean: ['narrow-kana'], fields: 'カナ' })).text).toBe(
      '表,カナ順\nID,カナ\n1,ﾔﾏ\n',
    );
    expect((await csv('カナ\nヤマ\n', { clean: ['narrow-kana'], fields: '1' })).text).toBe('ｶﾅ\nﾔﾏ\n');
  });

  it('prefers a header to a title of the same word, and says so', async () => {
    const output = await csv('b,\na,b\nx,y\n', { clean: ['upper'], fields: 'b' });
    expect(output.text).toBe('b,\na,b\nx,Y\n');
    expect(output.report.warnings).toEqual([
      { code: 'header-row-ambiguous', line: 2, other: 1, names: ['b'] },
    ]);
  });

  it('warns of a column past the last', async () => {
    const { report } = await trimmed('t\na,b\n', { fields: '2-9,4-5', maxBytes: '3=1' });
    expect(report.warnings).toEqual([{ code: 'column-past-last', columns: ['4-5', '3'], width: 2 }]);
  });
});

it.each<[TestJob, string]>([
  [{ name: 'in.csv', sheet: 'x' }, '--sheet'],
  [{ name: 'in.csv', decodeEntities: true }, '--decode-entities'],
  [{ name: 'in.txt', quotes: false }, '--no-quotes'],
  [{ name: 'in.html', delimiter: ';' }, '--delimiter'],
])('%j does nothing, and says so', async (job, flag) => {
  expect((await convert('a\n', job)).report.warnings).toMatchObject([
    { code: 'option-without-effect', flag },
  ]);
});

describe('any untidy CSV', () => {
  const piece = fc.constantFrom(...'""",,,\n\n\r \\ab表😀\ufeff\x1a', '\r\n', '"a",b\n', 'ab');
  const text = fc.array(piece, { maxLength: 30, size: 'max' }).map((pieces) => `h,i\n${pieces.join('')}`);
  const size = fc.integer({ min: 1, max: 12 });

  it.each<TestJob>([
    { outputEncoding: 'utf-8' },
    { quotes: false, fallback: 'Drop' },
    { fields: '2', rules: [{ Source: 'b', Target: ',' }] },
    { outputEncoding: 'utf-8', rules: [{ Source: 'ab', Target: '"', MatchType: 'Exact' }] },
  ])('is converted alike on every path, and can be undone, with %j', async (job) => {
    await fc.assert(
      fc.asyncProperty(text, size, async (input, bytes) => {
        const careful = await csv(input, { ...job, paths: 'careful' });
        expect(await csv(input, { ...job, paths: 'direct' })).toEqual(careful);
        expect(await csv(input, { ...job, paths: 'decoded', chunkSizes: [bytes] })).toEqual(careful);
        expect(careful.log ? String(await restored(careful.bytes, careful.log)) : careful.text).toBe(input);
      }),
      { numRuns: 100 },
    );
  });

  it('gets the same warnings on both ways, and each raw field is a part of it', async () => {
    await fc.assert(
      fc.asyncProperty(text, size, async (input, size) => {
        const { warnings, raws, rows } = await readRows(input, { size });
        const { report } = await csv(input, { fields: '1', outputEncoding: 'utf-8' });
        expect(report.warnings).toEqual(warnings);
        expect(raws.filter((raw) => !input.includes(raw))).toEqual([]);
        expect(rows).toEqual((await readRows(input)).rows);
      }),
      { numRuns: 400 },
    );
  });

  it('keeps its columns through clean-up', async () => {
    const widths = (table: string) => referenceCsv(table).map((row) => row.length);
    await fc.assert(
      fc.asyncProperty(text, async (marked) => {
        const input = marked.replaceAll('\ufeff', '').replaceAll('\x1a', '');
        expect(widths((await trimmed(input, { fallback: 'Drop' })).text)).toEqual(widths(input));
      }),
      { numRuns: 300 },
    );
  });
});
