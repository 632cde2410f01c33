import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { loadCodec } from '../codecs/load';
import { ENCODINGS, MAIN_ENCODINGS } from '../codecs/registry';
import { encodeAll } from '../codecs/whole';
import { CLEANUP_STEPS } from '../options';
import { convert, referenceCsv, restored, type TestJob } from '../testing/convert';

const PIECES = [
  ...[
    'a',
    'b',
    'ab',
    'Name12345',
    ' ',
    ',',
    ',',
    '|',
    '"',
    '"',
    '""',
    '\n',
    '\r\n',
    '\r\n',
    '\r',
    '\t',
    '\0',
    '+',
    '\\',
  ],
  ...['山', '田', '表', 'ポ', 'ｱ', '髙', '〜', '～', '¥', 'é', 'Я', '한', '𠮷', '𩸽', '😀', '👩‍💻', '🇯🇵'],
  ...['\u3099', '\u309a', 'か', '\u0301', '\u{e0100}', '\u200b', '\ue000'],
];
const piece = fc.constantFrom(...PIECES);
const textOf = (maxLength: number, minLength = 0) =>
  fc.array(piece, { minLength, maxLength, size: 'max' }).map((pieces) => pieces.join(''));
const mostlyClean = fc.array(fc.oneof(textOf(12), fc.constantFrom('1,"山田",abcdefgh\r\n', 'abcd,efgh\n')), {
  maxLength: 12,
});
const text = mostlyClean.map((parts) => parts.join(''));
const rule = fc.record({
  Source: textOf(2, 1),
  Target: textOf(3),
  Priority: fc.nat(2),
  MatchType: fc.constantFrom('Contains', 'Contains', 'Exact'),
  When: fc.constantFrom('Always', 'Always', 'Unmappable'),
});
const encodingName = fc.constantFrom(...MAIN_ENCODINGS.map(({ name }) => name));
const settings = fc.record({
  name: fc.constantFrom('in.txt', 'in.csv', 'in.csv'),
  outputEncoding: fc.oneof(fc.constant('cp932'), encodingName),
  fallback: fc.constantFrom('[U+XXXX]', '?', 'Drop'),
  builtin: fc.boolean(),
  gaijiTable: fc.constantFrom(null, null, [], [['\ue000', '𠮷']]),
  rules: fc.oneof(fc.constant([]), fc.array(rule, { maxLength: 5 })),
});
const chunkSizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 6 });

/** The text in some input encoding, less what that cannot hold, perhaps with one byte damaged. */
const anyInput = fc
  .tuple(
    text,
    fc.oneof(fc.constantFrom('utf-8', 'cp932'), encodingName),
    fc.option(fc.tuple(fc.nat(), fc.nat(255)), { freq: 2 }),
  )
  .map(([whole, inputEncoding, damage]) => async () => {
    const codec = await loadCodec(inputEncoding);
    const held = [...whole].filter((character) => codec.holds(character.codePointAt(0)!)).join('');
    const bytes = encodeAll(codec, `1234${held}`);
    if (damage && bytes.length > 4) bytes[4 + (damage[0] % (bytes.length - 4))] = damage[1];
    return { bytes, job: { inputEncoding, onInvalid: 'mark' } satisfies TestJob };
  });

describe.each(ENCODINGS.map(({ name }) => name))('%s', (encoding) => {
  /** Text that mixes the common pieces with characters of this encoding's own. */
  async function ownText() {
    const codec = await loadCodec(encoding);
    const own = Array.from({ length: 0xff00 }, (_, i) => i + 0xa0)
      .filter((codePoint) => codePoint !== 0xfeff && codec.holds(codePoint))
      .map((codePoint) => String.fromCodePoint(codePoint));
    const character = fc.nat().map((n) => own[n % own.length] ?? 'a');
    const sequence = fc.constantFrom('a', ...codec.sequences);
    const parts = fc.array(fc.oneof(piece, character, character, sequence), { maxLength: 40, size: 'max' });
    return { codec, text: parts.map((all) => `1234${all.join('')}`) };
  }
  const name = fc.constantFrom('in.txt', 'in.csv');

  it('is written alike for any split into chunks, and its log undoes every change', async () => {
    const { text } = await ownText();
    await fc.assert(
      fc.asyncProperty(text, name, chunkSizes, async (input, name, sizes) => {
        const job = { name, outputEncoding: encoding, fallback: '?' } as const;
        const whole = await convert(input, { ...job, paths: 'direct' });
        expect(await convert(input, { ...job, paths: 'careful', chunkSizes: sizes })).toEqual(whole);
        const undone = whole.log ? String(await restored(whole.bytes, whole.log)) : whole.text;
        expect(undone.replace(/^\ufeff/, '')).toBe(input);
      }),
      { numRuns: 8 },
    );
  });

  it('is read alike for any split into chunks, and no damaged byte goes unlogged', async () => {
    const { codec, text } = await ownText();
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(text, damage, name, chunkSizes, async (whole, damaged, name, sizes) => {
        const held = [...whole].filter((character) => codec.holds(character.codePointAt(0)!)).join('');
        const bytes = encodeAll(codec, held);
        for (const [at, byte] of damaged) if (bytes.length > 4) bytes[4 + (at % (bytes.length - 4))] = byte;
        const job = { name, inputEncoding: encoding, outputEncoding: 'utf-8', onInvalid: 'mark' } as const;
        const direct = await convert(bytes, { ...job, paths: 'direct' });
        expect(await convert(bytes, { ...job, paths: 'careful', chunkSizes: sizes })).toEqual(direct);
        const decoder = codec.createDecoder();
        decoder.decode(bytes, true);
        expect(direct.text.match(/\[0x..\]/g)?.length ?? 0).toBe(decoder.invalidCount);
        expect(direct.changes.flatMap(({ after }) => after.match(/\[0x/g) ?? [])).toHaveLength(
          decoder.invalidCount,
        );
      }),
      { numRuns: 8 },
    );
  });
});

describe('the pipeline', () => {
  it('gives the same bytes, log and report on every path and for any split into chunks', async () => {
    const layout = fc.record({
      newline: fc.constantFrom('keep', 'keep', 'crlf', 'lf'),
      delimiter: fc.constantFrom('', '', '|'),
    });
    await fc.assert(
      fc.asyncProperty(anyInput, settings, layout, chunkSizes, async (input, chosen, laidOut, sizes) => {
        const { bytes, job } = await input();
        const all = { ...job, ...chosen, ...laidOut };
        const careful = await convert(bytes, { ...all, paths: 'careful' });
        for (const paths of ['direct', 'decoded', 'careful'] as const) {
          expect(await convert(bytes, { ...all, paths })).toEqual(careful);
          expect(await convert(bytes, { ...all, paths, chunkSizes: sizes })).toEqual(careful);
        }
      }),
      { numRuns: 400 },
    );
  });

  it('copies only the fields that clean-up and limits leave alone', async () => {
    const spaces = fc.constantFrom(
      ' ',
      '\u3000',
      '\t',
      'Ａ',
      'Σ',
      'ﾞ',
      '\u200d',
      '\ufeff',
      '\x1a',
      '\\',
      '"',
    );
    const cell = fc.array(fc.oneof(piece, spaces, fc.constantFrom('a', '山', '12')), { maxLength: 4 });
    const field = fc.tuple(
      cell,
      fc.constantFrom('', '"'),
      fc.constantFrom(',', ',', ',', '|', '\r\n', '\n', '\r'),
    );
    const table = fc
      .array(field, { maxLength: 20, size: 'max' })
      .map((all) => all.map(([parts, quote, end]) => quote + parts.join('') + quote + end).join(''));
    const tidying = fc.record({
      clean: fc.uniqueArray(fc.constantFrom('trim', 'collapse-spaces', ...CLEANUP_STEPS), { maxLength: 2 }),
      newline: fc.constantFrom('keep', 'keep', 'crlf', 'lf'),
    });
    const columns = fc.record({
      fields: fc.constantFrom('', '', '2', '1,3'),
      maxBytes: fc.constantFrom('', '2=3', '1=4,3=2'),
      delimiter: fc.constantFrom(',', ',', '|', 'space'),
      quotes: fc.constantFrom(true, true, false),
    });
    await fc.assert(
      fc.asyncProperty(
        settings,
        tidying,
        fc.array(fc.tuple(table, columns, chunkSizes), { minLength: 6, maxLength: 6 }),
        async (chosen, tidied, files) => {
          for (const [input, named, sizes] of files) {
            const all = { ...chosen, ...tidied, ...(chosen.name === 'in.csv' && named) };
            const careful = await convert(input, { ...all, paths: 'careful' });
            expect(await convert(input, { ...all, paths: 'direct' })).toEqual(careful);
            expect(await convert(input, { ...all, paths: 'direct', chunkSizes: sizes })).toEqual(careful);
          }
        },
      ),
      { numRuns: 60 },
    );
  });

  it('repeats the changes of single characters as the careful path makes them', async () => {
    const unit = fc.constantFrom(...'ガカカかｶﾞ，＂Ａａa\u3000 ,,"\n\u3099㈱');
    const steps = [
      'narrow-kana',
      'narrow-ascii',
      'widen-ascii',
      'widen-kana',
      'katakana',
      'upper',
      'trim',
      'nfkc',
    ] as const;
    const job = fc.record({
      name: fc.constantFrom('in.txt', 'in.csv'),
      clean: fc.uniqueArray(fc.constantFrom('collapse-spaces', ...steps), { minLength: 1, maxLength: 3 }),
      outputEncoding: fc.constantFrom('cp932', 'utf-8'),
      rules: fc.constantFrom([], [], [{ Source: 'A', Target: 'b' }], [{ Source: 'ｶｶ', Target: 'x' }]),
    });
    await fc.assert(
      fc.asyncProperty(job, fc.string({ unit, minLength: 400, maxLength: 400 }), async (chosen, body) => {
        const input = `カ,Ａ\n${body}`;
        const all = { ...chosen, ...(chosen.name === 'in.csv' && { maxBytes: 'Ａ=5', delimiter: ',' }) };
        const careful = await convert(input, { ...all, paths: 'careful' });
        expect(await convert(input, { ...all, paths: 'direct' })).toEqual(careful);
      }),
      { numRuns: 100 },
    );
  });

  it.each(['in.csv', 'in.txt'])(
    'places the changes in a line of %s that outgrows the kernel',
    async (name) => {
      const input = `${`${'1,"山,田",ab,'.repeat(3000)}𠮷,"a""b",`.repeat(6)}\r\n〜`;
      // Comparing this many bytes one by one would take seconds.
      const outcome = async (job: TestJob) => ({ ...(await convert(input, { name, ...job })), bytes: null });
      const careful = await outcome({ paths: 'careful' });
      expect(careful.changes).toHaveLength(7);
      expect(await outcome({ paths: 'direct' })).toEqual(careful);
      expect(await outcome({ paths: 'direct', chunkSizes: [9001, 70_000] })).toEqual(careful);
    },
  );

  it('logs enough to undo every change, at the right line and column', async () => {
    const fromCodes = (codes: string) =>
      String.fromCodePoint(...(codes.match(/[0-9A-F]{4,}/g) ?? []).map((code) => parseInt(code, 16)));
    const outputEncoding = fc.constantFrom('cp932', 'windows-1252', 'utf-8', 'euc-kr');
    await fc.assert(
      fc.asyncProperty(text, settings, outputEncoding, async (input, chosen, encoding) => {
        const { bytes, log } = await convert(input, { ...chosen, outputEncoding: encoding, paths: 'direct' });
        const decode = (start: number, end?: number) => iconv.decode(bytes.subarray(start, end), encoding);
        const [header = [], ...rows] = referenceCsv(log.slice(1));
        let undone = '';
        let offset = 0;
        for (const row of rows.map((cells) =>
          Object.fromEntries(header.map((name, i) => [name, cells[i]])),
        )) {
          undone += decode(offset, Number(row.output_offset));
          const lines = undone.split(/\r\n?|\n/);
          expect([row.line, row.column]).toEqual([
            String(lines.length),
            String([...lines.at(-1)!].length + 1),
          ]);
          offset = Number(row.output_offset) + Number(row.output_length);
          expect(decode(Number(row.output_offset), offset)).toBe(fromCodes(row.after_codes));
          undone += fromCodes(row.before_codes);
        }
        expect(undone + decode(offset)).toBe(input);
      }),
      { numRuns: 500 },
    );
  });

  it('keeps the rows and columns of CSV', async () => {
    const widths = (csv: string) => referenceCsv(csv).map((row) => row.length);
    await fc.assert(
      fc.asyncProperty(text, settings, async (input, chosen) => {
        const output = await convert(input, { ...chosen, delimiter: ',', bom: false });
        expect(widths(output.text)).toEqual(widths(input));
      }),
      { numRuns: 700 },
    );
  });

  it('applies rules as plain replacements, one after another, would', async () => {
    const word = (minLength: number) =>
      fc.string({ unit: fc.constantFrom('a', 'b', 'c', '𠮷'), minLength, maxLength: 3 });
    const rules = fc.array(fc.record({ Source: word(1), Target: word(0), Priority: fc.nat(2) }), {
      maxLength: 8,
    });
    await fc.assert(
      fc.asyncProperty(fc.array(word(0), { maxLength: 8 }), rules, async (words, given) => {
        const length = (entry: { Source: string }) => [...entry.Source].length;
        const ordered = given.toSorted((a, b) => a.Priority - b.Priority || length(b) - length(a));
        const strings = ordered.filter((entry) => length(entry) > 1);
        const afterStrings = strings.reduce(
          (value, { Source, Target }) => value.split(Source).join(Target),
          words.join(''),
        );
        const expected = [...afterStrings]
          .map((one) => ordered.find(({ Source }) => Source === one)?.Target ?? one)
          .join('');
        const output = await convert(`${words.join('')}\n`, { rules: given, outputEncoding: 'utf-8' });
        expect(output.text).toBe(`${expected}\n`);
      }),
      { numRuns: 500 },
    );
  });

  it('gives one fallback per grapheme cluster, as the host segments them', async () => {
    const segmenter = new Intl.Segmenter();
    const parts = fc.constantFrom(
      '😀',
      '\u200d',
      '🇯',
      '🇵',
      '\u0301',
      '\u1100',
      '\u1161',
      '가',
      '𩸽',
      '\u{1f3fd}',
    );
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: parts, maxLength: 12 }), async (input) => {
        const output = await convert(input, { fallback: '?', builtin: false });
        expect(output.changes.map(({ before }) => before)).toEqual(
          [...segmenter.segment(input)].map(({ segment }) => segment),
        );
      }),
      { numRuns: 500 },
    );
  });
});
