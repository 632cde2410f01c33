/** The byte escapes that keep text readable, and uuencode. Libraries for these take only whole UTF-8 strings. */
import { base64 } from '@scure/base';
import type { Codec } from '../../codecs/codec';
import { encodeAll } from '../../codecs/whole';
import { hex } from '../../text/strings';
import { fromBinaryString, replacing, type Scheme, toBinaryString, wholeLines } from './step';

const QP_LINE_LENGTH = 76;
const UU_LINE_BYTES = 45;
const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

export function escapeByte(prefix: string, byte: string): string {
  return prefix + hex(byte.charCodeAt(0), 2);
}

/** The byte behind `%8E` or `=8E`, or the bytes of a character that was left unescaped. */
function unescaped(match: string, charset: Codec): string | undefined {
  if (/^[%=]/.test(match))
    return match.length === 3 ? String.fromCharCode(parseInt(match.slice(1), 16)) : undefined;
  return charset.holds(match.codePointAt(0)!) ? toBinaryString(encodeAll(charset, match)) : undefined;
}

const url: Scheme = {
  encode: () => replacing(/[^\w.~-]/g, (byte) => escapeByte('%', byte)),
  decode: ({ charset }) =>
    replacing(/%(?:[0-9a-fA-F]{2})?|\P{ASCII}/gu, (match) => unescaped(match, charset)),
};

const quotedPrintable: Scheme = {
  encode: ({ binary }) => {
    let column = 0;
    // Line breaks stay, unless the bytes are binary. A space or tab before one is escaped.
    const tokens = binary ? /([!-<>-~])|[^]/g : /([!-<>-~]|[ \t](?!\r?\n|$))|(\r?\n)|[^]/g;
    return (text, last) => {
      let output = '';
      for (const { 0: token, 1: literal, 2: lineBreak, index } of text.matchAll(tokens)) {
        if (!last && index + 3 > text.length) return { output, consumed: index };
        const written = literal ?? lineBreak ?? escapeByte('=', token);
        if (!lineBreak && column + written.length >= QP_LINE_LENGTH) [output, column] = [`${output}=\r\n`, 0];
        output += written;
        column = lineBreak ? 0 : column + written.length;
      }
      return { output, consumed: text.length };
    };
  },
  decode: ({ charset }) =>
    replacing(/=[ \t]{0,40}(?:\r?\n|$)|=(?:[0-9a-fA-F]{2})?|\P{ASCII}/gu, (match) =>
      match.endsWith('\n') ? '' : unescaped(match, charset),
    ),
};

/** uuencode is base64 with other digits. */
const uuencode: Scheme = {
  encode: ({ fileName }) => {
    let head = `begin 644 ${fileName.replace(/[^!-~]/g, '_')}\n`;
    const digit = (value: number): string => String.fromCharCode(value <= 0 ? 0x60 : 0x20 + value);
    return (text, last) => {
      const consumed = last ? text.length : text.length - (text.length % UU_LINE_BYTES);
      let output = head;
      head = '';
      for (let at = 0; at < consumed; at += UU_LINE_BYTES) {
        const bytes = fromBinaryString(text.slice(at, at + UU_LINE_BYTES));
        output += `${digit(bytes.length)}${base64.encode(bytes).replace(/./g, (one) => digit(BASE64_DIGITS.indexOf(one)))}\n`;
      }
      return { output: last ? `${output}\`\nend\n` : output, consumed };
    };
  },
  decode: () => {
    let part: 'before' | 'body' | 'after' = 'before';
    const valueOf = (digit: string): number => (digit.charCodeAt(0) - 0x20) & 0x3f;
    return (text, last, fail) => {
      const consumed = wholeLines(text, last);
      let output = '';
      for (const { 0: line, index } of text.slice(0, consumed).matchAll(/[^\r\n]+/g)) {
        if (/^begin \d+ /.test(line)) {
          part = part === 'before' ? 'body' : fail(index);
        } else if (part === 'body' && line.trimEnd() === 'end') {
          part = 'after';
        } else if (part === 'body') {
          const stranger = line.search(/[^ -`]/);
          if (stranger >= 0) fail(index + stranger);
          const count = valueOf(line);
          const digits = Math.ceil(count / 3) * 4;
          if (line.length <= Math.ceil((count * 4) / 3)) fail(index + line.length);
          const standard = line
            .slice(1, 1 + digits)
            .padEnd(digits)
            .replace(/./g, (one) => BASE64_DIGITS[valueOf(one)]);
          output += toBinaryString(base64.decode(standard).subarray(0, count));
        }
      }
      if (last && part !== 'after') fail(text.length);
      return { output, consumed };
    };
  },
};

export const TRANSFER_SCHEMES = { url, 'quoted-printable': quotedPrintable, uuencode };
