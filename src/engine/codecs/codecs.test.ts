/** The contract in codec.ts, for every encoding. */
import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  concatBytes,
  isHighSurrogate,
  isInvalidByte,
  markInvalidBytes,
  stringToUnits,
  unitsToString,
} from '../text/strings';
import { MAX_BYTES_PER_UNIT, type Codec } from './codec';
import { loadCodec } from './load';
import { ENCODINGS, MAIN_ENCODINGS } from './registry';
import { candidateCodes, fromHex, heldCodePoints, range, read, textOf, toHex } from './testing/codes';
import { decodeAll, encodeAll } from './whole';

/** Bytes on the edges of what the encodings allow, and the pieces of escape sequences. */
const EDGES = [
  '1b2442',
  '1b2842',
  '1b2849',
  '1b284a',
  '1b24',
  '1b242943',
  '2b3245',
  '2b3245 4c66',
  '81308130',
  'eda080',
  'f4908080',
  'e08080',
  '00d8',
  'dc00',
];
const EDGE_BYTES = fromHex(
  '00 0a 0e 0f 1b 22 25 2b 2d 30 39 40 5c 7f 80 81 8e 8f a0 a1 bf c0 c2 d8 dc df e0 ed f0 f4 fc fe ff',
);

const chunkSizes = fc.array(fc.oneof(fc.nat(4), fc.nat(20), fc.nat(900)), { maxLength: 40, size: 'max' });

function split<Items extends Uint8Array | string[]>(items: Items, sizes: number[]): Items[] {
  let at = 0;
  return [...sizes.map((size) => items.slice(at, (at += size))), items.slice(at)] as Items[];
}

function decodeChunks(codec: Codec, chunks: Uint8Array[], shift = 0) {
  const decoder = codec.createDecoder();
  let text = '';
  chunks.forEach((chunk, i) => {
    // Callers' buffers have any alignment, and are overwritten between calls.
    const buffer = concatBytes([new Uint8Array(shift), chunk]);
    const units = decoder.decode(buffer.subarray(shift), i === chunks.length - 1);
    if (isHighSurrogate(units.at(-1) ?? 0)) throw new Error('The result ends inside a pair');
    text += unitsToString(units);
    buffer.fill(0xff);
  });
  return { text, firstInvalidOffset: decoder.firstInvalidOffset, invalidCount: decoder.invalidCount };
}

const invalidBytesIn = (text: string): number[] =>
  [...text]
    .map((character) => character.codePointAt(0)!)
    .filter(isInvalidByte)
    .map((mark) => mark & 0xff);

describe.each(ENCODINGS.map(({ name }) => name))('%s', async (name) => {
  const codec = await loadCodec(name);
  const held = heldCodePoints(codec, codec.holds(0x10ffff) ? 0x10ffff : 0x2ffff);
  const isSingleByte = held.length <= 0x100;
  // Most of the others run the same code on another table.
  const hasOwnCode = MAIN_ENCODINGS.includes(codec.info) || !codec.stateless;
  const numRuns = hasOwnCode ? 120 : 15;
  const isUtf7 = name === 'utf-7';
  const among = (count: number) => fc.nat(Math.min(count, held.length) - 1).map((i) => held[i]);
  const stretches = [0x7d, 0x800, 0xf800, Infinity].map((count) =>
    fc.array(among(count), { maxLength: 130, size: 'max' }),
  );
  const sequences = fc.subarray([...codec.sequences]).map((chosen) => chosen.join(''));
  const texts = fc
    .array(fc.oneof(...stretches.map((stretch) => stretch.map(textOf)), sequences), { maxLength: 8 })
    .map((parts) => parts.join(''));
  const wholeCharacters = new RegExp([...codec.sequences, '.'].join('|'), 'gsu');
  const pieces = fc.oneof(
    texts.map((text) => encodeAll(codec, text)),
    fc.constantFrom(...EDGES).map(fromHex),
    fc.array(fc.constantFrom(...EDGE_BYTES), { maxLength: 5 }).map((bytes) => Uint8Array.from(bytes)),
    fc.uint8Array({ maxLength: 6 }),
  );
  const damaged = fc.array(pieces).map(concatBytes);

  test('all that it holds reads back as itself', () => {
    const text = textOf(held) + codec.sequences.join('');
    expect(read(codec, encodeAll(codec, text)) === text).toBe(true);
    expect([0xd800, 0xdbff, 0xdc00, 0xdfff, 0x110000].filter((value) => codec.holds(value))).toEqual([]);
  });

  test('any split decodes the same, invalid bytes included', () => {
    fc.assert(
      fc.property(damaged, chunkSizes, fc.nat(3), (bytes, sizes, shift) => {
        const whole = decodeChunks(codec, [bytes]);
        expect(decodeChunks(codec, split(bytes, sizes), shift)).toEqual(whole);
        expect(decodeChunks(codec, split(bytes, Array(bytes.length).fill(1)))).toEqual(whole);
      }),
      { numRuns },
    );
  });

  test('any split encodes the same, at any place in the buffers', () => {
    fc.assert(
      fc.property(texts, chunkSizes, fc.nat(3), (text, sizes, shift) => {
        const encoder = codec.createEncoder();
        const units = stringToUnits(' '.repeat(shift) + text).subarray(shift);
        const out = new Uint8Array((text.length + 2) * MAX_BYTES_PER_UNIT).subarray(1);
        let start = 0;
        let at = shift;
        for (const part of split<string[]>(text.match(wholeCharacters) ?? [], sizes)) {
          at = encoder.encode(units, start, (start += part.join('').length), out, at);
          if (!isUtf7) expect(read(codec, out.subarray(shift, at))).toBe(text.slice(0, start));
        }
        expect(toHex(out.subarray(shift, encoder.finish(out, at)))).toBe(toHex(encodeAll(codec, text)));
      }),
      { numRuns: numRuns >> 1 },
    );
  });

  test('damaged input is reported exactly, and no byte or line end is lost', () => {
    fc.assert(
      fc.property(damaged, (bytes) => {
        const { text, firstInvalidOffset, invalidCount } = decodeChunks(codec, [bytes]);
        const marks = invalidBytesIn(text);
        expect(invalidCount).toBe(marks.length);
        expect(bytes[firstInvalidOffset]).toBe(marks[0]);
        expect(markInvalidBytes(text).isWellFormed()).toBe(true);
        if (marks.length > 0 && !isUtf7)
          expect(read(codec, bytes.subarray(0, firstInvalidOffset))).toBe(text.split(/[\udc00-\udcff]/u)[0]);
        if (!/^utf-(16|32)/.test(name)) {
          const lineFeed = codec.info.group === 'ebcdic' ? 0x25 : 0x0a;
          expect(text.split('\n').length - 1).toBe(bytes.filter((byte) => byte === lineFeed).length);
        }
        if (codec.info.mimeName === 'UTF-8') expect(invalidCount === 0).toBe(isUtf8(bytes));
        // Where each character has one code, the input can be put together again.
        if (codec.stateless && !codec.directTables?.double) {
          const parts = [...text].map((character) =>
            isInvalidByte(character.codePointAt(0)!)
              ? Uint8Array.of(character.charCodeAt(0))
              : encodeAll(codec, character),
          );
          expect(toHex(concatBytes(parts))).toBe(toHex(bytes));
        }
      }),
      { numRuns },
    );
  });

  const { directTables } = codec;
  if (!directTables) return;

  test('its direct tables say what its decoder says', () => {
    const unitOf = (...code: number[]): number => {
      const text = read(codec, Uint8Array.from(code));
      return text?.length === 1 ? text.charCodeAt(0) : 0;
    };
    expect([...directTables.single]).toEqual(range(0, 0xff).map((byte) => unitOf(byte)));
    if (isSingleByte) return expect(directTables.double).toBeUndefined();
    expect(directTables.double?.some((unit, code) => unit !== 0 && (code & 0xff) < 0x30)).toBe(false);
    // One call for all: the LF after each code keeps the decoder in step.
    const codes = range(0x8000, 0xffff).filter((code) => (code & 0xff) >= 0x30);
    const lines = decodeAll(codec, Uint8Array.from(codes.flatMap((code) => [code >> 8, code, 0x0a]))).split(
      '\n',
    );
    const wrong = codes.filter(
      (code, i) => directTables.double?.[code] !== (lines[i].length === 1 ? lines[i].charCodeAt(0) : 0),
    );
    expect(wrong).toEqual([]);
  });

  if (!hasOwnCode) return;

  test('each byte of a code that it cannot read comes out marked or as ASCII', () => {
    const lost = candidateCodes(name).filter((code) => {
      if (code.length > 2 || read(codec, code) !== undefined) return false;
      return toHex(Uint8Array.from(stringToUnits(decodeAll(codec, code)))) !== toHex(code);
    });
    expect(lost.map(toHex)).toEqual([]);
  });
});

test.each([
  ['cp932', '8e52 93', '山[0x93]'],
  ['cp932', '8e 22 8e 0a', '[0x8E]"[0x8E]\n'],
  ['cp932', '8588 41', '[0x85][0x88]A'],
  ['cp932', '85 7c', '[0x85]|'],
  ['cp932', 'a0 fd b1', '[0xA0][0xFD]ｱ'],
  ['euc-jp', 'a9a1 bbb3', '[0xA9][0xA1]山'],
  ['euc-jp', '8fa1a1 8fb0 2c', '[0x8F][0xA1][0xA1][0x8F][0xB0],'],
  ['gb18030', '81 30 2c', '[0x81]0,'],
  ['gb18030', '8431a530', '[0x84][0x31][0xA5][0x30]'],
  ['utf-8', 'e5b1 41 c080', '[0xE5][0xB1]A[0xC0][0x80]'],
  ['utf-8', 'eda080 efbbbf', '[0xED][0xA0][0x80]\ufeff'],
  ['utf-16le', '4100 42d8 4200 43', 'A[0x42][0xD8]B[0x43]'],
  ['utf-32be', '00110000 0000d800', '[0x00][0x11][0x00][0x00][0x00][0x00][0xD8][0x00]'],
  ['iso-2022-jp', '1b2442 3b33 1b2842 1b2440 406e', '山川'],
  ['iso-2022-jp', '1b2640 1b2442 3b33 20 2d21 0a', '山 ①\n'],
  ['iso-2022-jp', '1b284a 5c 0e 31 0f 7e 1b2849 32 60', '¥ｱ‾ｲ[0x60]'],
  ['iso-2022-jp', '1b2442 3b 0a 1b2842 1b 5b 6d b1', '[0x3B]\n[0x1B][m[0xB1]'],
  ['euc-jp', '8fa2b7', '～'],
  ['iso-2022-kr', '0e 3c2d 20 3f6f 0a 41 1b242943 0e 3c2d 3f', '서 울\nA서[0x3F]'],
  ['iso-2022-kr', '1b2429 41 0e 2d21 b0 0f', '[0x1B]$)A[0x2D][0x21][0xB0]'],
  ['ibm939', '0e 4565 4040 25 c1 0f 0e 45 0f c1', '山\u3000\nA[0x45]A'],
  ['ibm939', '0e fefe 4565 45', '[0xFE][0xFE]山[0x45]'],
])('%s reads %s as %j', async (name, bytes, text) => {
  expect(markInvalidBytes(decodeAll(await loadCodec(name), fromHex(bytes)))).toBe(text);
});

test('iso-2022-jp is back in ASCII at each line end and at the end', async () => {
  const bytes = encodeAll(await loadCodec('iso-2022-jp'), '山\r\n川');
  expect(bytes).toEqual(fromHex('1b2442 3b33 1b2842 0d0a 1b2442 406e 1b2842'));
});

test('a codec is loaded once, under any of its names', async () => {
  expect(await loadCodec('Windows-31J')).toBe(await loadCodec('932'));
  await expect(loadCodec('klingon')).rejects.toMatchObject({ problem: { code: 'unknown-encoding' } });
});
