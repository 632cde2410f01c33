/** The escapes that stand for characters and not for bytes. */
import { decodeHTML } from 'entities/decode';
import { escapeUTF8 } from 'entities/escape';
import punycode from 'punycode/punycode.js';
import { characterReference } from '../../replace/fallback';
import { hex } from '../../text/strings';
import { replacing, type Scheme, type Step, wholeLines } from './step';

const PUNYCODE_PREFIX = 'xn--';
/** Far more than a host name allows, and little enough for an algorithm that is quadratic. */
const MAX_LABEL_UNITS = 4096;

const html: Scheme = {
  // HTML reads a reference to a C1 control as another character, so those stay as they are.
  encode: () =>
    replacing(/[&<>"']|[^\0-\x9f]/gu, (character) =>
      character < '\x80' ? escapeUTF8(character) : characterReference(character.codePointAt(0)!),
    ),
  decode: () =>
    replacing(/&(?:#(?:[xX][0-9a-fA-F]{0,32}|\d{0,32});?|[A-Za-z][A-Za-z0-9]{1,32};)/g, (reference) => {
      const text = decodeHTML(reference);
      const isInvented = text === '\ufffd' && !/^&#(x0*fffd|0*65533)\b/i.test(reference);
      // An unknown name stays as it is, or loses only a prefix that is an old name, as `&notit;` does.
      const isUnknown = text.length > 1 && (text === reference || text.endsWith(';'));
      return isInvented || isUnknown ? undefined : text;
    }),
};

const json: Scheme = {
  encode: () =>
    replacing(/["\\]|[^ -~]/gu, (character) =>
      character < '\x7f'
        ? JSON.stringify(character).slice(1, -1)
        : character.replace(/[^]/g, (unit) => `\\u${hex(unit.charCodeAt(0), 4).toLowerCase()}`),
    ),
  decode: () =>
    replacing(
      /\\(?:u[dD][89abAB][0-9a-fA-F]{2}\\u[0-9a-fA-F]{4}|u[0-9a-fA-F]{4}|["\\/bfnrt])?/g,
      (escape) => {
        const text = escape === '\\' ? undefined : (JSON.parse(`"${escape}"`) as string);
        return text === undefined || /\p{Cs}/u.test(text) ? undefined : text;
      },
    ),
};

/** RFC 3490, section 3.1: these part labels too, and are written as `.`. */
const WIDE_DOTS = '。．｡';
const LABEL_OR_WIDE_DOT = new RegExp(String.raw`[${WIDE_DOTS}]|(?:[\w-]|[^\p{ASCII}\s${WIDE_DOTS}])+`, 'gu');

/** Converts each label of the host names, addresses and URLs in a text. */
function perLabel(applies: (label: string) => boolean, convert: (label: string) => string): Step {
  return (text, last, fail) => {
    const consumed = wholeLines(text, last);
    const output = text.slice(0, consumed).replace(LABEL_OR_WIDE_DOT, (label, index: number) => {
      if (!applies(label)) return label;
      let result = '';
      try {
        if (label.length <= MAX_LABEL_UNITS) result = convert(label);
      } catch {
        // The empty result reports it.
      }
      return result === '' || /\p{Cs}/u.test(result) ? fail(index) : result;
    });
    return { output, consumed };
  };
}

export const TEXTUAL_SCHEMES = {
  html,
  json,
  punycode: {
    encode: () =>
      perLabel(
        (label) => /\P{ASCII}/u.test(label),
        (label) => (WIDE_DOTS.includes(label) ? '.' : PUNYCODE_PREFIX + punycode.encode(label)),
      ),
    decode: () =>
      perLabel(
        (label) => label.toLowerCase().startsWith(PUNYCODE_PREFIX),
        (label) => punycode.decode(label.slice(PUNYCODE_PREFIX.length)),
      ),
  } satisfies Scheme,
};
