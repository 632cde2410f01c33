/** The encoded words of mail headers (RFC 2047). */
import { base64, base64nopad } from '@scure/base';
import { loadCodec } from '../../codecs/load';
import { findEncoding } from '../../codecs/registry';
import { decodeAll, encodeAll } from '../../codecs/whole';
import { hasInvalidBytes } from '../../text/strings';
import { ADDRESS_HEADER, addressSpans, ENDS_IN_ADDRESS, type Span, wordSpans } from './mime-spans';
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

/** As many words as it takes, the first of them starting at `column`. */
function encodeWords(text: string, column: number, setup: StepSetup): string[] {
  const texts = [''];
  // A mark stays with its letter, since some charsets have one code for both.
  for (const [character] of text.matchAll(/.\p{M}?/gsu)) {
    const room = MAX_WORD_LENGTH - (texts.length === 1 ? column : 0);
    if (texts.at(-1) !== '' && encodeWord(texts.at(-1) + character, setup).length > room) texts.push('');
    texts[texts.length - 1] += character;
  }
  return texts.map((part) => encodeWord(part, setup));
}

function encodeSpans(line: string, spans: Span[], lineEnd: string, setup: StepSetup): string {
  let [output, current, at] = ['', '', 0];
  let [followsName, spaced] = [false, ''];
  /** A line with an encoded word may be one longer than a word, so a list is folded at its spaces. */
  function keep(text: string): void {
    for (const piece of followsName ? text.split(/(?= [^ \t])/) : [text]) {
      if (followsName && /^ [^ \t]/.test(piece) && (current + piece).trimEnd().length > MAX_WORD_LENGTH)
        [output, current] = [output + current + lineEnd, ''];
      current += piece;
    }
  }
  for (const { start, end, text, isName } of spans) {
    keep(spaced + line.slice(at, start));
    // RFC 2047, section 5: white space must part a name's words from the signs around them.
    if (isName && /[^ \t]/.test(current.slice(-1))) current += ' ';
    const isCramped = at > 0 && current.length + encodeWord(text, setup).length > MAX_WORD_LENGTH;
    if (isCramped && current.endsWith(' '))
      [output, current] = [output + current.slice(0, -1) + lineEnd, ' '];
    for (const [i, word] of encodeWords(text, current.length, setup).entries()) {
      if (i > 0) [output, current] = [output + current + lineEnd, ' '];
      current += word;
    }
    spaced = isName && /[^ \t]/.test(line.charAt(end)) ? ' ' : '';
    followsName ||= isName;
    at = end;
  }
  keep(spaced + line.slice(at));
  return output + current;
}

function lineEncoder(setup: StepSetup): (line: string, lineEnd: string) => string {
  /** Of the header that a folded line continues. */
  let name = '';
  return (line, lineEnd) => {
    const ownName = /^[A-Za-z-]+:/.exec(line)?.[0] ?? '';
    if (!/^[ \t]/.test(line)) name = ownName;
    const hasAddresses = name === '' ? ENDS_IN_ADDRESS.test(line) : ADDRESS_HEADER.test(name);
    // White space after a name is the header's. Elsewhere it goes into the word, or decoding would drop it.
    const start = ownName === '' ? 0 : ownName.length + line.slice(ownName.length).search(/[^ \t]|$/);
    const spans = (hasAddresses ? addressSpans : wordSpans)(line.slice(start), start);
    return encodeSpans(line, spans, lineEnd || '\r\n', setup);
  };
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
  encode(setup) {
    const encodeLine = lineEncoder(setup);
    return (text, last) => {
      const consumed = wholeLines(text, last);
      const output = text
        .slice(0, consumed)
        .replace(/([^\r\n]+)(\r?\n|)/g, (_, line: string, end: string) => encodeLine(line, end) + end);
      return { output, consumed };
    };
  },
  decode: () => async (text, last, fail) => {
    // A header is whole once a line that is no continuation has begun.
    const consumed = last ? text.length : ([...text.matchAll(/\n(?=[^ \t])/g)].at(-1)?.index ?? -1) + 1;
    return { output: await decodeHeaders(text.slice(0, consumed), fail), consumed };
  },
};
