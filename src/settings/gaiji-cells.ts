/** The two things that a gaiji table says, as people write them. */
import { cutBetweenClusters } from '../engine/text/clusters';
import { GAIJI, gaijiOfCp932, gaijiOfHost, LAST_IN_CP932, codeOfGaiji } from '../engine/text/gaiji-codes';
import { formatCodePoint, hex } from '../engine/text/strings';
import type { GaijiEntry } from './gaiji-table';

const CODE_POINTS = /^(U\+[\dA-F]{4,6}[\s,]*)+$/i;

function fromCodePoints(text: string): string | undefined {
  const codePoints = text.match(/[\dA-F]{4,6}/gi)!.map((digits) => parseInt(digits, 16));
  const isScalar = (codePoint: number): boolean => codePoint <= 0x10ffff && codePoint >> 11 !== 0x1b;
  return codePoints.every(isScalar) ? String.fromCodePoint(...codePoints) : undefined;
}

export function isOneGaiji(text: string): boolean {
  return /^\p{Co}$/u.test(text);
}

/** A code in any of its spellings, or the gaiji itself. */
export function readGaijiCode(cell: string): Pick<GaijiEntry, 'gaiji' | 'code'> | undefined {
  const text = cell.normalize('NFKC').trim();
  if (isOneGaiji(text)) return { gaiji: text, code: codeOfGaiji(text) };
  if (CODE_POINTS.test(text)) {
    const gaiji = fromCodePoints(text) ?? '';
    return isOneGaiji(gaiji) ? { gaiji, code: formatCodePoint(gaiji.codePointAt(0)!) } : undefined;
  }
  const digits = /^(?:0x)?([\dA-F]{4})$/i.exec(text)?.[1];
  if (!digits) return undefined;
  const code = parseInt(digits, 16);
  if (code >= 0xe000 && code <= LAST_IN_CP932)
    return { gaiji: String.fromCharCode(code), code: formatCodePoint(code) };
  const gaiji = gaijiOfCp932(code) ?? gaijiOfHost(code);
  return gaiji === undefined ? undefined : { gaiji, code: hex(code, 4) };
}

/** One character with any selector or marks. Another gaiji is none, since it says nothing of the shape. */
export function isIdentity(text: string): boolean {
  if (!/^[^\p{M}\p{Cc}\p{Cf}\p{Cs}]/u.test(text) || GAIJI.test(text)) return false;
  const firstLength = String.fromCodePoint(text.codePointAt(0)!).length;
  if (text.length === firstLength) return true;
  // With a letter in front, the last cluster starts at 1 only if it is all of the text.
  return cutBetweenClusters(`a${text}`, text.length) === 1;
}

/** What saving in an encoding that lacks a character leaves of it. */
export function isLostCharacter(cell: string): boolean {
  return /[?\ufffd]/.test(cell);
}

/** Literal or `U+…`. Empty for a blank or for 〓, the mark of a character that is not known; undefined for no character. */
export function readGaijiCharacter(cell: string): string | undefined {
  const text = cell.trim();
  if (text === '' || text === '〓') return '';
  if (isLostCharacter(text)) return undefined;
  const narrow = text.normalize('NFKC');
  const character = CODE_POINTS.test(narrow) ? fromCodePoints(narrow) : text;
  return character !== undefined && isIdentity(character) ? character : undefined;
}
