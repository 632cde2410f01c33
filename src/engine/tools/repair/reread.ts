/** Undoes one misreading: goes back to the bytes behind a text, and reads them as what they were. */
import type { Actual, Misreading } from './misreadings';
import { bitsIn, GAP, GREEDY_GAP } from './readability';

export interface Reread {
  /** With gaps where bytes were lost, or where the rest can be read in more than one way. */
  text: string;
  /** What it takes to describe the bytes that the gaps stand for. */
  lostBits: number;
}

/** One way to read the bytes so far. There are several after a loss, or a character with several codes. */
interface Path extends Reread {
  /** The bytes of an unfinished code, or `LOST_START`. */
  code: number;
  /** How many bytes that code still lacks. */
  missing: number;
}

const LOST_START = -1;
/** About what a byte of real text carries, so that giving one up neither gains nor loses. */
const BYTE_BITS = 5.5;
const UNMARKED_LOSS_BITS = 12;
/** Of two ways to read the same bytes, one must be this much likelier, or neither is used. */
const CERTAIN_BITS = 10;

/** The bytes that the reader lacks were passed on, or marked in another way, so ? is just that. */
const NO_LOSS_AS_QUESTION_MARK = /[\x80-\x9f\ufffd]/;

const QUESTION_MARK = 0x3f;
/** What ICU and IBM's systems make of an invalid code. */
const SUBSTITUTE = 0x1a;
/** What Windows makes of an invalid cp932 code. */
const MIDDLE_DOT = 0x30fb;

const isGap = (unit: number): boolean => unit === 0xfffd || unit === 0xffff;

function withGap(text: string, gap = GAP): string {
  if (!isGap(text.charCodeAt(text.length - 1))) return text + gap;
  return gap === GAP ? text : text.slice(0, -1) + gap;
}

function heldBytes({ code, missing }: Path): number {
  return missing === 0 || code === LOST_START ? 0 : code > 0xffff ? 3 : code > 0xff ? 2 : 1;
}

/** Gives up a code of UTF-8 that breaks off without a mark, if it is among others of three bytes. */
function breakOff(path: Path, actual: Actual, next: number): boolean {
  const held = heldBytes(path);
  if (actual.name !== 'utf-8' || held + path.missing !== 3) return false;
  if (next < 0xe0 && !(path.text.charCodeAt(path.text.length - 1) >= 0x800)) return false;
  path.text = withGap(path.text);
  path.lostBits += held * BYTE_BITS + UNMARKED_LOSS_BITS;
  path.code = path.missing = 0;
  return true;
}

/** False if the path cannot go on. */
function feedByte(path: Path, byte: number, { actual, reader }: Misreading): boolean {
  if (path.missing > 0 && !actual.isTrail(byte)) {
    // The controls of a Western encoding are invisible, and often dropped.
    if (reader.name !== 'windows-1252' || !breakOff(path, actual, byte)) return false;
  }
  if (path.code === LOST_START) {
    path.lostBits += BYTE_BITS;
    if (--path.missing === 0) path.code = 0;
    return true;
  }
  if (path.missing === 0) path.missing = byte < 0x80 ? 1 : actual.lengths[byte];
  if (path.missing === 0) return false;
  path.code = path.code * 0x100 + byte;
  if (--path.missing > 0) return true;
  const point = path.code < 0x80 ? path.code : actual.read(path.code);
  if (point === 0 && path.code !== 0) return false;
  if (point >> 11 === 0x1b && !reader.isSingleByte) return false;
  path.text += String.fromCodePoint(point);
  path.code = 0;
  return true;
}

function feed(path: Path, code: number, misreading: Misreading): boolean {
  if (code > 0xffff && !feedByte(path, code >> 16, misreading)) return false;
  if (code > 0xff && !feedByte(path, (code >> 8) & 0xff, misreading)) return false;
  return feedByte(path, code & 0xff, misreading);
}

/**
 * The ways on from a character that may stand for lost bytes. `literal` is that character if it may just be
 * itself, and `isOneByte` says that it stands for no more than one.
 */
function cross(path: Path, literal: string, { actual, reader }: Misreading, isOneByte: boolean): Path[] {
  const lostBits = path.lostBits + (heldBytes(path) + 1) * BYTE_BITS;
  const lose = (missing: number, gap = GAP): Path => ({
    text: withGap(path.text, gap),
    lostBits,
    code: missing > 0 ? LOST_START : 0,
    missing,
  });
  const isUtf8 = actual.name === 'utf-8';
  const mayBeItself = path.missing === 0 && literal !== '';
  const itself = mayBeItself ? [{ ...path, text: path.text + literal }] : [];
  if (isOneByte) {
    // The bytes that windows-1252 lacks start a code in cp932 only.
    if (path.missing > 0) return [lose(path.missing - 1)];
    return actual.name === 'cp932' ? [...itself, lose(1)] : itself;
  }
  const followsGap = isGap(path.text.charCodeAt(path.text.length - 1));
  const isGreedy = (path.missing === 1 || followsGap) && !reader.isSingleByte;
  const aligned = mayBeItself ? itself : [lose(0, isGreedy ? GREEDY_GAP : GAP)];
  return [...aligned, ...(isUtf8 ? [1, 2, 3] : [1]).map((missing) => lose(missing))];
}

function commonPrefixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return (a.charCodeAt(length - 1) & 0xfc00) === 0xd800 ? length - 1 : length;
}

/** Of two paths that have come to the same state: the far likelier, or else what they agree on. */
function settle(a: Path, b: Path, actual: Actual): Path {
  if (a.text === b.text) return a.lostBits <= b.lostBits ? a : b;
  const bitsOf = (text: string): number => bitsIn(actual.languages, text);
  const [bitsA, bitsB] = [a, b].map(({ text, lostBits }) => bitsOf(text) + lostBits);
  const [best, other] = bitsA <= bitsB ? [a, b] : [b, a];
  // UTF-8 leaves a choice only between a common code and its rare duplicate.
  if (actual.name === 'utf-8' || Math.abs(bitsA - bitsB) >= CERTAIN_BITS) return best;
  const start = commonPrefixLength(best.text, other.text);
  let shared = 0;
  const most = Math.min(best.text.length, other.text.length) - start;
  while (shared < most && best.text.at(-1 - shared) === other.text.at(-1 - shared)) shared++;
  const rest = best.text.slice(best.text.length - shared);
  const before = best.text.slice(0, start);
  const text = isGap(rest.charCodeAt(0)) ? withGap(before, rest[0]) + rest.slice(1) : withGap(before) + rest;
  return { ...best, text, lostBits: Math.max(0, Math.min(bitsA, bitsB) - bitsOf(text)) };
}

function merge(paths: readonly Path[], actual: Actual): Path[] {
  const merged: Path[] = [];
  for (const path of paths) {
    const twin = merged.findIndex(({ code, missing }) => code === path.code && missing === path.missing);
    if (twin < 0) merged.push(path);
    else merged[twin] = settle(merged[twin], path, actual);
  }
  return merged;
}

/** Takes off the text that all paths share, but for some context, so that comparing them stays cheap. */
function takeShared(paths: readonly Path[]): string {
  const [{ text }] = paths;
  if (text.length < 32) return '';
  const shared = Math.min(...paths.map((path) => commonPrefixLength(text, path.text)));
  const length = commonPrefixLength(text.slice(0, Math.max(0, shared - 4)), text);
  for (const path of paths) path.text = path.text.slice(length);
  return text.slice(0, length);
}

/** Undefined if the misreading cannot have given this text. `hasOwnGaps` if an earlier step left some. */
export function reread(text: string, misreading: Misreading, hasOwnGaps: boolean): Reread | undefined {
  const { actual, reader } = misreading;
  // Most misreadings fail on this, which costs far less than following them.
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit >= 0x80 && reader.codes[unit] === 0 && !isGap(unit)) return undefined;
  }
  let paths: Path[] = [{ text: '', lostBits: 0, code: 0, missing: 0 }];
  let shared = '';
  const doubtsQuestionMarks =
    !reader.isSingleByte || (reader.losesBytes && !NO_LOSS_AS_QUESTION_MARK.test(text));
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (
      isGap(unit) ||
      unit === SUBSTITUTE ||
      (unit === QUESTION_MARK && doubtsQuestionMarks) ||
      (unit === MIDDLE_DOT && reader.name === 'cp932')
    ) {
      const isOneByte = reader.isSingleByte && !(hasOwnGaps && isGap(unit));
      // No character of UTF-8 fits in one ・, but it does in two.
      const isLoneDot = unit === MIDDLE_DOT && text[i - 1] !== text[i] && text[i + 1] !== text[i];
      const literal = unit === QUESTION_MARK || (isLoneDot && actual.name === 'utf-8') ? text[i] : '';
      paths = paths.flatMap((path) => cross(path, literal, misreading, isOneByte));
    } else {
      const code = unit < 0x80 ? unit : reader.codes[unit];
      const duplicates = reader.duplicates.get(unit);
      if (paths.length === 1 && !duplicates) {
        if (feed(paths[0], code, misreading)) continue;
        return undefined;
      }
      const next: Path[] = [];
      for (const path of paths) {
        for (const duplicate of duplicates ?? []) {
          const fork = { ...path };
          if (feed(fork, duplicate, misreading)) next.push(fork);
        }
        if (feed(path, code, misreading)) next.push(path);
      }
      paths = next;
    }
    if (paths.length === 0) return undefined;
    const count = paths.length;
    paths = merge(paths, actual);
    if (paths.length < count || count === 1) shared += takeShared(paths);
  }
  const mayEndShort = reader.name === 'windows-1252' || !reader.isSingleByte;
  const [last] = merge(
    paths.filter((path) => path.missing === 0 || (mayEndShort && breakOff(path, actual, 0))),
    actual,
  );
  if (!last || /\p{Cs}/u.test(shared + last.text)) return undefined;
  return { text: shared + last.text, lostBits: last.lostBits };
}
