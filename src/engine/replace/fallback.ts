import { type Codec, INVALID_BYTE_BASE } from '../codecs/codec';
import { loadCodec } from '../codecs/load';
import { encodeAll } from '../codecs/whole';
import { type Problem, ProblemError } from '../problems/problem';
import { formatCodePoint, hex } from '../text/strings';
import type { Edit } from '../text/edits';
import type { ConvertOptions } from '../options';
import { Repertoire } from './repertoire';

/** What is written for text that has no substitute. */
export interface Fallback {
  replace(text: string): Pick<Edit, 'after' | 'reason'>;
  /** Given whenever the fallback is used. */
  readonly warning?: Problem;
}

export const HEX_DIGITS = '0123456789ABCDEF';

export function characterReference(codePoint: number): string {
  return `&#x${hex(codePoint, 4)};`;
}

function perCodePoint(write: (codePoint: number) => string): (text: string) => string {
  return (text) => Array.from(text, (character) => write(character.codePointAt(0)!)).join('');
}

/**
 * Bytes to be written as they are travel as the same lone surrogates as invalid input does. Where ASCII is
 * ASCII, punctuation that no longer code uses stays text, so that CSV and markup can still escape it.
 */
function asRawBytes(bytes: Iterable<number>, output: Codec): string {
  const keepsAscii = output.directTables !== undefined || output.info.mimeName === 'UTF-8';
  const isText = (byte: number): boolean => keepsAscii && /[\t\n\r -/;<>]/.test(String.fromCharCode(byte));
  return Array.from(bytes, (byte) =>
    String.fromCharCode(isText(byte) ? byte : INVALID_BYTE_BASE + byte),
  ).join('');
}

function parseBytes(option: string): number[] {
  const digits = option.replace(/0x|[\s,]/gi, '');
  if (!/^([0-9a-f]{2})+$/i.test(digits)) {
    throw new ProblemError({
      code: 'bad-option',
      option: 'fallback-bytes',
      value: option,
      expected: '3F, FCFC, …',
    });
  }
  return digits.match(/../g)!.map((pair) => parseInt(pair, 16));
}

/** Refuses a fallback, or a mark for invalid bytes, that the output cannot hold. */
export async function createFallback(
  options: ConvertOptions,
  output: Codec,
  repertoire: Repertoire,
): Promise<Fallback> {
  const { fallback, fallbackText, fallbackBytes, fallbackEncoding } = options;
  const encoding = repertoire.name;
  const requireHeld = (label: string, characters: string): void => {
    if (!repertoire.holds(characters))
      throw new ProblemError({ code: 'fallback-not-held', fallback: label, encoding });
  };
  const writing = (label: string, characters: string, write: (text: string) => string): Fallback => {
    requireHeld(label, characters);
    const reason = `not in ${encoding}: fallback ${label}`;
    return { replace: (text) => ({ after: write(text), reason }) };
  };
  const warning: Problem = { code: 'raw-fallback', encoding: output.info.name };

  const choose = (): Fallback => {
    if (fallbackBytes !== '') {
      if (fallbackText !== '')
        throw new ProblemError({
          code: 'options-conflict',
          first: 'fallback-text',
          second: 'fallback-bytes',
        });
      const bytes = asRawBytes(parseBytes(fallbackBytes), output);
      return { ...writing('bytes', '', () => bytes), warning };
    }
    if (fallbackText !== '') return writing(fallbackText, fallbackText, () => fallbackText);
    if (fallback === '[U+XXXX]')
      return writing(
        fallback,
        `[U+]${HEX_DIGITS}`,
        perCodePoint((code) => `[${formatCodePoint(code)}]`),
      );
    if (fallback === '&#xXXXX;')
      return writing(fallback, `&#x;${HEX_DIGITS}`, perCodePoint(characterReference));
    const constant = fallback === 'Drop' ? '' : fallback;
    return writing(fallback, constant, () => constant);
  };

  if (options.onInvalid === 'mark') requireHeld('[0xFF]', `[x]${HEX_DIGITS}`);
  const ordinary = choose();
  if (fallbackEncoding === '') return ordinary;
  const second = await loadCodec(fallbackEncoding);
  const { holds } = new Repertoire(second.info.name, second);
  const reason = `not in ${encoding}: fallback to the bytes of ${second.info.name}`;
  return {
    replace: (text) =>
      holds(text) ? { after: asRawBytes(encodeAll(second, text), output), reason } : ordinary.replace(text),
    warning,
  };
}
