import { unitsToString } from '../../text/strings';
import type { Codec } from '../codec';
import { encodeAll } from '../whole';

export const fromHex = (hex: string): Uint8Array =>
  new Uint8Array(Buffer.from(hex.replaceAll(' ', ''), 'hex'));
export const toHex = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');
export const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

export function heldCodePoints(codec: Codec, last = 0x10ffff): number[] {
  const held = [];
  for (let codePoint = 0; codePoint <= last; codePoint++) if (codec.holds(codePoint)) held.push(codePoint);
  return held;
}

export function textOf(codePoints: number[]): string {
  return codePoints.map((codePoint) => String.fromCodePoint(codePoint)).join('');
}

/** The text of valid bytes. */
export function read(codec: Codec, bytes: Uint8Array): string | undefined {
  const decoder = codec.createDecoder();
  const units = decoder.decode(bytes, true);
  return decoder.invalidCount === 0 ? unitsToString(units) : undefined;
}

/** The bytes of a character that is held, in hex. */
export function write(codec: Codec, codePoint: number): string | undefined {
  return codec.holds(codePoint) ? toHex(encodeAll(codec, String.fromCodePoint(codePoint))) : undefined;
}

/** Every byte string that could be one code of the encoding, assigned or not. */
export function candidateCodes(name: string): Uint8Array[] {
  const product = (...parts: number[][]): Uint8Array[] =>
    parts
      .reduce<number[][]>((codes, part) => codes.flatMap((code) => part.map((byte) => [...code, byte])), [[]])
      .map((code) => Uint8Array.from(code));
  const singles = product(range(0, 0xff));
  const doubles = (leads: number[]): Uint8Array[] => product(leads, range(0x40, 0xff));
  const cells = range(0x21, 0x7e);
  const digits = range(0x30, 0x39);
  switch (name) {
    case 'cp932':
    case 'shift_jis':
    case 'shift_jis-2004':
    case 'x-mac-japanese':
      return [...singles, ...doubles([...range(0x81, 0x9f), ...range(0xe0, 0xfc)])];
    case 'euc-jp':
    case 'euc-jis-2004':
    case 'cp51932':
    case 'eucjp-ms':
      return [
        ...singles,
        ...doubles([0x8e, ...range(0xa1, 0xfe)]),
        ...product([0x8f], range(0xa0, 0xff), range(0xa0, 0xff)),
      ];
    case 'iso-2022-jp':
    case 'cp50220':
    case 'cp50221':
      return [
        ...singles,
        ...product([0x1b], [0x28], [0x49, 0x4a], cells),
        ...product([0x1b], [0x24], [0x42], cells, cells),
      ];
    case 'gb18030':
      return [
        ...singles,
        ...doubles(range(0x81, 0xfe)),
        ...product([...range(0x81, 0x84), 0x8f, 0x90, 0xe3], digits, range(0x81, 0xfe), digits),
      ];
    case 'iso-2022-kr':
      return [...singles, ...product([0x1b], [0x24], [0x29], [0x43], [0x0e], cells, cells, [0x0f])];
    case 'ibm930':
    case 'ibm939':
    case 'ibm1390':
    case 'ibm1399':
      return [...singles, ...product([0x0e], range(0x40, 0xff), range(0x40, 0xff), [0x0f])];
    case 'big5':
    case 'big5-hkscs':
    case 'gb2312':
    case 'gbk':
    case 'cp949':
    case 'x-mac-chinesetrad':
    case 'x-mac-chinesesimp':
    case 'x-mac-korean':
    case 'euc-kr':
      return [...singles, ...doubles(range(0x81, 0xfe))];
    default:
      return singles;
  }
}
