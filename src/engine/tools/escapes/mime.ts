/** The encoded words of mail headers (RFC 2047). */
import { base64, base64nopad } from '@scure/base';
import { loadCodec } from '../../codecs/load';
import { findEncoding } from '../../codecs/registry';
import { decodeAll, encodeAll } from '../../codecs/whole';
import { hasInvalidBytes } from '../../text/strings';
import { type Fail, fromBinaryString, type Scheme, type StepSetup, toBinaryString, wholeLines } from './step';
import { escapeByte } from './transfer';

const MAX_WORD_LENGTH = 75;
const WORD = /=\?([^?\s*]+)(?:\*[^?\s]*)?\?([bq])\?([^?\s]*)(\?=)?/gi;
/** White space between two words, folded or not, is no part of the text. */
const BETWEEN_WORDS = /^(?:[ \t]*\r?\n(?=[ \t]))?[ \t]*$/;

function encodeWord(text: string, { charset, mimeForm }: StepSetup): string {
  const bytes = encodeAll(charset, text);
  const body =
    mimeForm === 'b'
      ? base64.encode(bytes)
      : toBinaryString(bytes).replace(/[^A-Za-z0-9!*+/-]/g, (byte) =>
          byte === ' ' ? '_' : escapeByte('=', byte),
        );
  return `=?${charset.info.mimeName}?${mimeForm.toUpperCase()}?${body}?=`;
}

/** Encodes from the first word that needs it to the last, so a header's name and an address stay readable. */
function encodeLine(line: string, lineEnd: string, setup: StepSetup): string {
  const name = /^[A-Za-z-]+:/.exec(line)?.[0] ?? '';
  const needy = [...line.slice(name.length).matchAll(/(?:^[ \t]*)?[^ \t]+/g)].filter(([word]) =>
    /[^\t -~]|=\?/.test(word),
  );
  if (needy.length === 0) return line;
  const lead = name === '' ? 0 : needy[0][0].search(/[^ \t]/);
  const start = name.length + needy[0].index + lead;
  const end = name.length + needy.at(-1)!.index + needy.at(-1)![0].length;
  const texts = [''];
  // A mark stays with its letter, since some charsets have one code for both.
  for (const [character] of line.slice(start, end).matchAll(/.\p{M}?/gsu)) {
    const room = MAX_WORD_LENGTH - (texts.length === 1 ? start : 0);
    if (texts.at(-1) !== '' && encodeWord(texts.at(-1) + character, setup).length > room) texts.push('');
    texts[texts.length - 1] += character;
  }
  return (
    line.slice(0, start) +
    texts.map((text) => encodeWord(text, setup)).join(`${lineEnd || '\r\n'} `) +
    line.slice(end)
  );
}

function bytesOfWord({ 2: form, 3: body, 4: closing, index }: RegExpExecArray, fail: Fail): string {
  if (!closing || /[^!-~]/.test(body)) fail(index);
  if (form.toLowerCase() === 'q') {
    return body.replace(/_|=(?:[0-9a-f]{2})?/gi, (match) =>
      match === '_' ? ' ' : match === '=' ? fail(index) : String.fromCharCode(parseInt(match.slice(1), 16)),
    );
  }
  try {
    return toBinaryString(base64nopad.decode(body.replace(/=+$/, '')));
  } catch {
    return fail(index);
  }
}

async function decodeHeaders(text: string, fail: Fail): Promise<string> {
  const words = [...text.matchAll(WORD)];
  const endOf = (word: RegExpExecArray): number => word.index + word[0].length;
  let output = '';
  let bytes = '';
  for (const [i, word] of words.entries()) {
    const gap = text.slice(i === 0 ? 0 : endOf(words[i - 1]), word.index);
    if (i === 0 || !BETWEEN_WORDS.test(gap)) output += gap;
    bytes += bytesOfWord(word, fail);
    // Some mailers cut a character in two, so neighbours of one charset are decoded together.
    const next = words.at(i + 1);
    if (
      next?.[1].toLowerCase() === word[1].toLowerCase() &&
      BETWEEN_WORDS.test(text.slice(endOf(word), next.index))
    )
      continue;
    const name = findEncoding(word[1])?.name ?? fail(word.index);
    // Mail that says Shift_JIS nearly always comes from Windows.
    const decoded = decodeAll(
      await loadCodec(name === 'shift_jis' ? 'cp932' : name),
      fromBinaryString(bytes),
    );
    output += hasInvalidBytes(decoded) ? fail(word.index) : decoded;
    bytes = '';
  }
  return output + text.slice(words.length === 0 ? 0 : endOf(words.at(-1)!));
}

export const mime: Scheme = {
  encode: (setup) => (text, last) => {
    const consumed = wholeLines(text, last);
    const output = text
      .slice(0, consumed)
      .replace(/([^\r\n]+)(\r?\n|)/g, (_, line: string, end: string) => encodeLine(line, end, setup) + end);
    return { output, consumed };
  },
  decode: () => async (text, last, fail) => {
    // A header is whole once a line that is no continuation has begun.
    const consumed = last ? text.length : ([...text.matchAll(/\n(?=[^ \t])/g)].at(-1)?.index ?? -1) + 1;
    return { output: await decodeHeaders(text.slice(0, consumed), fail), consumed };
  },
};
