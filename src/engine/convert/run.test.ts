import { describe, expect, it } from 'vitest';
import { bytesSource } from '../io';
import { convert, hexBytes, problemOf, referenceCsv } from '../testing/convert';
import { Checksum } from '../record/checksum';
import { DEFAULT_OPTIONS } from '../options';
import type { Excerpt } from '../record/report';
import { runConversion } from './run';
import { summaryCsv } from '../record/summary-csv';

describe('fallbacks', () => {
  it.each([
    ['[U+XXXX]', 'a[U+1F469][U+200D][U+1F4BB]あ[U+3099]'],
    ['?', 'a?あ?'],
    ['〓', 'a〓あ〓'],
    ['Drop', 'aあ'],
  ] as const)('%s takes a cluster at a time and keeps a base that is held', async (fallback, expected) => {
    const { text, changes } = await convert('a👩‍💻あ\u3099', { fallback });
    expect(text).toBe(expected);
    expect(changes.map(({ column }) => column)).toEqual([2, 6]);
  });

  it('refuses one that the output lacks', async () => {
    const problem = await problemOf(convert('a', { fallback: '〓', outputEncoding: 'latin1' }));
    expect(problem).toEqual({ code: 'fallback-not-held', fallback: '〓', encoding: 'iso-8859-1' });
  });

  it('does not cut a cluster where a long line is cut', async () => {
    const input = `x${'🇯🇵'.repeat(40_000)}`;
    const { text } = await convert(input, { fallback: '?', chunkSizes: [999] });
    expect(text).toBe(`x${'?'.repeat(40_000)}`);
  });
});

describe('invalid bytes', () => {
  it('stop the run at their place, also after lines that the kernel took', async () => {
    const clean = Buffer.from('山田,abc\r\n'.repeat(30_000));
    const problem = await problemOf(
      convert(Buffer.concat([clean, Buffer.from('山a'), hexBytes('ff 0a')]), { paths: 'direct' }),
    );
    expect(problem).toMatchObject({
      code: 'invalid-bytes',
      line: 30_001,
      column: 3,
      offset: clean.length + 4,
      byte: '0xFF',
    });
  });

  it.each(['c0 af', 'e0 80 af', 'ed a0 80'])('include the ill-formed UTF-8 %s', async (hex) => {
    const input = Buffer.concat([Buffer.from('a\n'), hexBytes(hex), Buffer.from('\nmore\n')]);
    const { text } = await convert(input, {
      onInvalid: 'mark',
      outputEncoding: 'utf-8',
      paths: 'direct',
      chunkSizes: [2, 99],
    });
    expect(text).toBe(`a\n${hex.toUpperCase().replace(/(\w\w) ?/g, '[0x$1]')}\nmore\n`);
  });
});

describe('CSV', () => {
  const csv = (input: string, Source: string, Target: string, name = 'in.csv') =>
    convert(input, { name, rules: [{ Source, Target }] });

  it.each([
    ['a,x,c\n', ',', 'a,",",c\n'],
    ['5" x,c\n', ',', '"5"" ,",c\n'],
    ['"x",c\n', '"', '"""",c\n'],
    ['x"a,c\n', '', '"""a",c\n'],
    ['a,x\n', '\n', 'a,"\n"\n'],
    ['a\rx\nb', '', 'a\r""\nb'],
  ])('quotes %j when x becomes %j', async (input, target, expected) => {
    expect((await csv(input, 'x', target)).text).toBe(expected);
  });

  it.each([
    ['in.csv', '名簿, 2026\n\na;b;c\n1,5;x;2,5\n3;4;5\n', ';'],
    ['in.csv', 'a\tb\n1,000\tx\n', '\t'],
    ['in.csv', '"a;b;c","d"\n"e;f;g","h"\n', ','],
    ['in.csv', 'sep=|\na,b,c|x\n', '|'],
    ['IN.TSV', 'a,b\nc,d\n', '\t'],
    ['in.csv', 'one column\n', ','],
  ])('finds the delimiter of %s %j', async (name, input, delimiter) => {
    expect((await convert(input, { name })).report.delimiter).toBe(delimiter);
  });

  it('leaves a sep= line alone', async () => {
    expect((await csv('sep=;\ne;f\n', 'e', 'E')).text).toBe('sep=;\nE;f\n');
  });

  it('passes an unclosed quote through, with a warning', async () => {
    const { text, report } = await convert('a,b\nc,"d\ne,f\n', { name: 'in.csv' });
    expect(text).toBe('a,b\nc,"d\ne,f\n');
    expect(report.warnings).toEqual([{ code: 'unclosed-quote', line: 2 }]);
  });
});

describe('rules', () => {
  it('prefer a base with its selector, and leave no selector behind', async () => {
    const rules = [
      { Source: '葛', Target: 'A' },
      { Source: '葛\u{e0100}', Target: 'B' },
    ];
    expect((await convert('葛葛\u{e0100}葛\u{e0101}', { rules, outputEncoding: 'utf-8' })).text).toBe('ABA');
  });

  it('give one row, of the last stage, that names every step', async () => {
    const { changes } = await convert('xab', { rules: [{ Source: 'ab', Target: 'c😀' }] });
    expect(changes).toMatchObject([{ column: 2, kind: 'fallback', before: 'ab', after: 'c[U+1F600]' }]);
    expect(changes[0].reason).toMatch(/^rule 1 .*; .*fallback/);
  });

  it('can ignore case and ask for whole words', async () => {
    const rules = [
      { Source: 'inc', Target: 'KK', IgnoreCase: true, WholeWord: true },
      { Source: 'É', Target: 'e', IgnoreCase: true },
    ];
    expect((await convert('INC. Inc zinc incé\n', { rules })).text).toBe('KK. KK zinc ince\n');
  });

  it('refuse a line past the limit, and a value that they blow up', async () => {
    const rules = [{ Source: 'xy', Target: 'z' }];
    expect(await problemOf(convert(`a\n${'山'.repeat(23 << 20)}`, { rules }))).toEqual({
      code: 'value-too-long',
      line: 2,
      limit: '64 MiB',
    });
    const growing = [1, 2, 3].map((Priority) => ({ Source: 'aa', Target: 'a'.repeat(1024), Priority }));
    expect(await problemOf(convert('aa', { rules: growing }))).toMatchObject({ code: 'value-too-long' });
  });
});

describe('the report', () => {
  it('states BOMs and line ends', async () => {
    const { bytes, report } = await convert('\ufeffa\r\nb\nc\rd', {
      newline: 'lf',
      outputEncoding: 'utf-16be',
    });
    expect(bytes).toEqual(hexBytes('feff 0061 000a 0062 000a 0063 000a 0064'));
    expect(report).toMatchObject({
      input: { bom: true, newlines: { crlf: 1, lf: 1, cr: 1 } },
      output: { bom: true, newline: 'lf' },
      lines: 4,
    });
  });

  it('sums up each distinct character, those that need attention first', async () => {
    const { report } = await convert('1〜2\n3〜4,焼𩸽\n', { name: 'in.csv' });
    expect(report.summary).toMatchObject([
      { before: '𩸽', count: 1, first: { line: 2, column: 6, field: '2' }, context: ['焼', ''] },
      { before: '〜', after: '～', count: 2, first: { line: 1, column: 2 } },
    ]);
    const rows = referenceCsv(Buffer.from(summaryCsv(report.summary)).toString());
    expect(rows[2].slice(0, 5)).toEqual(['〜', 'U+301C', '2', '～', 'U+FF5E']);
  });

  it('says when cp932 would keep what shift_jis replaces, and warns of gaiji', async () => {
    const strict = await convert('彅😀彅', { outputEncoding: 'shift_jis' });
    expect(strict.report.warnings).toEqual([{ code: 'cp932-would-keep', count: 2, characters: '彅' }]);
    expect((await convert('a\n\ue000\n')).report.warnings).toEqual([{ code: 'gaiji', count: 1, line: 2 }]);
  });

  it('guards formulas in the log, never in the data', async () => {
    const { text, log } = await convert('-', { rules: [{ Source: '-', Target: '=A1' }] });
    expect(text).toBe('=A1');
    expect(referenceCsv(log)[1].slice(4, 8)).toEqual(["'-", "'=A1", 'U+002D', 'U+003D U+0041 U+0031']);
  });
});

describe('a preview', () => {
  const job = {
    source: bytesSource('in.csv', Buffer.from('a,b\r\n\r\n1,𩸽x\r\n')),
    options: DEFAULT_OPTIONS,
    rules: [],
  };
  const changedLine = { line: 3, parts: ['1,', { before: '𩸽' }, 'x'] };

  it('gives the changed lines', async () => {
    const excerpts: Excerpt[] = [];
    await runConversion({ ...job, onExcerpt: (excerpt) => excerpts.push(excerpt) });
    expect(excerpts).toMatchObject([changedLine]);
  });

  it('can be cancelled', async () => {
    expect(await problemOf(runConversion({ ...job, signal: AbortSignal.abort() }))).toEqual({
      code: 'cancelled',
    });
  });
});

it('checksums words as Fletcher does, however the bytes are split', () => {
  const checksum = new Checksum();
  for (const part of ['01', '000000 02000000 03', '']) checksum.update(hexBytes(part));
  // Words 1, 2, 3: the sum is 6, and the sum of sums 1 + 3 + 6.
  expect(checksum.toString()).toBe('9:000000060000000A');
});
