import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rosterRows } from '../../../../bench/roster';
import { DEFAULT_OPTIONS } from '../../options';
import { ByteCollector, bytesSource } from '../../io';
import { restore } from '../restore/restore';
import { garble, inventsNothing, type Mistake, repairText } from './testing/garble';

const LOSSLESS: Mistake[][] = [
  [['utf-8', 'Windows 1252']],
  [['utf-8', 'latin1']],
  [['cp932', 'Windows 1252']],
  [['cp932', 'latin1']],
  [['euc-jp', 'latin1']],
  [
    ['cp932', 'latin1'],
    ['utf-8', 'Windows 1252'],
  ],
];
const LOSSY: Mistake[] = [
  ['utf-8', 'cp932'],
  ['utf-8', 'Windows 932'],
  ['utf-8', 'windows-1252'],
  ['cp932', 'windows-1252'],
];
const RUNS = { numRuns: 30 };

const roster = fc.nat().map((seed) => rosterRows(20, 'japanese', seed));
const scraps = fc
  .array(
    fc.oneof(
      fc.string({ unit: 'binary', maxLength: 4 }),
      fc.constantFrom(',', '"', '\r\n', '\n', '\r', '|', ' ', '?', '・', '\ufffd', '\uffff', 'ï»¿'),
      fc
        .tuple(
          fc.constantFrom('東西線', '山田さん', 'ポスト', 'Garçon'),
          fc.constantFrom(...LOSSY, ...LOSSLESS.flat()),
        )
        .map(([text, mistake]) => garble(text, mistake)),
    ),
    { maxLength: 30, size: 'max' },
  )
  .map((parts) => `x${parts.join('')}`);

it('gives back a roster in which any fields were garbled', async () => {
  await fc.assert(
    fc.asyncProperty(
      roster,
      fc.constantFrom(...LOSSLESS),
      fc.infiniteStream(fc.boolean()),
      async (rows, mistakes, picks) => {
        const text = rows.join('');
        const garbled = text.replace(/[^,"\r\n]+/g, (it) =>
          picks.next().value ? garble(it, ...mistakes) : it,
        );
        expect((await repairText(garbled, { format: 'csv' })).text).toBe(text);
      },
    ),
    RUNS,
  );
});

it('invents nothing where bytes were lost', async () => {
  await fc.assert(
    fc.asyncProperty(roster, fc.constantFrom(...LOSSY), async (rows, mistake) => {
      const addresses = rows.map((row) => row.split('"')[1]);
      const { repairs } = await repairText(addresses.map((it) => garble(it, mistake)).join('\n'));
      expect(repairs).toHaveLength(addresses.length);
      expect(repairs.filter(({ line, after }) => !inventsNothing(after, addresses[line - 1]))).toEqual([]);
    }),
    RUNS,
  );
});

it('changes nothing in a correct roster', async () => {
  const language = fc.constantFrom('japanese', 'western', 'chinese', 'korean');
  await fc.assert(
    fc.asyncProperty(language, fc.nat(), async (name, seed) => {
      expect((await repairText(rosterRows(20, name, seed).join(''), { format: 'csv' })).repairs).toEqual([]);
    }),
    RUNS,
  );
});

it('is undone by restore, keeps every line end, and is the same for any chunks', async () => {
  const settings = fc.record({
    format: fc.constantFrom('text', 'csv'),
    outputEncoding: fc.constantFrom('utf-8', 'utf-8-bom', 'utf-16be', 'utf-7'),
  });
  await fc.assert(
    fc.asyncProperty(scraps, settings, fc.integer({ min: 1, max: 9 }), async (text, options, size) => {
      const bytes = Buffer.from(text);
      const chunks = () =>
        Array.from({ length: bytes.length }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
      const whole = await repairText(text, options);
      const pieces = await repairText({ name: 'in.txt', chunks }, options);
      expect([pieces.bytes, pieces.log]).toEqual([whole.bytes, whole.log]);
      expect(whole.repairs.filter(({ before, after }) => /[\r\n]/.test(before + after))).toEqual([]);
      if (whole.repairs.length === 0) return;
      const back = new ByteCollector();
      await restore({
        converted: bytesSource('out', whole.bytes),
        log: bytesSource('log', whole.log),
        options: { ...DEFAULT_OPTIONS, inputEncoding: 'auto', outputEncoding: 'utf-8' },
        output: back.write,
      });
      expect(String(Buffer.from(back.bytes()))).toBe(text);
    }),
    { numRuns: 200 },
  );
});
