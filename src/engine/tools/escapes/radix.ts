import {
  base32,
  base32nopad,
  base58,
  base64,
  base64nopad,
  base64urlnopad,
  type BytesCoder,
  hex,
} from '@scure/base';
import { ProblemError } from '../../problems/problem';
import { fromBinaryString, type Scheme, toBinaryString } from './step';

interface Radix {
  writer: BytesCoder;
  /** Takes no padding. */
  read: (digits: string) => Uint8Array;
  /** So many bytes make so many digits. */
  group: [bytes: number, digits: number];
  foreign: RegExp;
}

/** Base58 is one long division, whose time grows with the square of the length. */
const MAX_BASE58_BYTES = 2048;
const MAX_BASE58_DIGITS = 2797;

function radix({ writer, read, group: [groupBytes, groupDigits], foreign }: Radix): Scheme {
  return {
    encode: () => (text, last) => {
      const consumed = last ? text.length : text.length - (text.length % groupBytes);
      return { output: writer.encode(fromBinaryString(text.slice(0, consumed))), consumed };
    },
    decode: () => {
      let digits = '';
      let padded = false;
      return (text, last, fail) => {
        const padding = padded ? 0 : text.indexOf('=');
        const stranger = text.search(foreign);
        const afterPadding = padding < 0 ? -1 : text.slice(padding).search(/[^=\s]/);
        if (stranger >= 0) fail(stranger);
        if (afterPadding >= 0) fail(padding + afterPadding);
        padded = padding >= 0;
        digits += text.replace(/[\s=]+/g, '');
        const count = last ? digits.length : digits.length - (digits.length % groupDigits);
        let bytes: Uint8Array;
        try {
          bytes = read(digits.slice(0, count));
        } catch {
          // Only a last group that was cut short can fail here.
          return fail(text.length);
        }
        digits = digits.slice(count);
        return { output: toBinaryString(bytes), consumed: text.length };
      };
    },
  };
}

function limited(scheme: Scheme): Scheme {
  const limit =
    (direction: keyof Scheme, most: number, sizeOf: (text: string) => number): Scheme['encode'] =>
    (setup) => {
      const step = scheme[direction](setup);
      return (text, last, fail) => {
        if (sizeOf(text) > most) throw new ProblemError({ code: 'base58-too-long', limit: MAX_BASE58_BYTES });
        return last ? step(text, last, fail) : { output: '', consumed: 0 };
      };
    };
  return {
    encode: limit('encode', MAX_BASE58_BYTES, (text) => text.length),
    decode: limit('decode', MAX_BASE58_DIGITS, (text) => text.replace(/\s/g, '').length),
  };
}

export const RADIX_SCHEMES = {
  base64: radix({
    writer: base64,
    read: (digits) => base64nopad.decode(digits),
    group: [3, 4],
    foreign: /[^A-Za-z0-9+/=\s]/,
  }),
  base64url: radix({
    writer: base64urlnopad,
    read: (digits) => base64urlnopad.decode(digits),
    group: [3, 4],
    foreign: /[^\w=\s-]/,
  }),
  base32: radix({
    writer: base32,
    read: (digits) => base32nopad.decode(digits.toUpperCase()),
    group: [5, 8],
    foreign: /[^A-Z2-7=\s]/i,
  }),
  base58: limited(
    radix({
      writer: base58,
      read: (digits) => base58.decode(digits),
      group: [1, 1],
      foreign: /[^1-9A-HJ-NP-Za-km-z\s]/,
    }),
  ),
  hex: radix({ writer: hex, read: (digits) => hex.decode(digits), group: [1, 2], foreign: /[^0-9a-f\s]/i }),
};
