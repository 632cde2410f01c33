/** Finds where a file that was joined from parts goes from one encoding to another. */
import { type Progress, readChunks, type Source } from '../io';
import { scoreUnits } from './plausibility';
import type { Contender } from './ranking';
import { asLatin1, endsLine, isLineEnd, isRuledLine, withoutFiller } from './sample';
import { countUtf8 } from './utf-8-scan';

/** The file's first lines are read, and those this near to the suspect place. */
const OPENING_LINES = 40;
export const NEAR_BYTES = 1 << 14;
const MAX_LINE_BYTES = 1024;
const SHORT_LINE_BYTES = 6;
/** The evidence that a change needs. Text is seldom valid UTF-8 by chance, so that takes less. */
export const UTF8_CHANGE_BITS = 18;
const LEGACY_CHANGE_BITS = 36;
const CHANGE_BACK_BITS = 4;
const NOT_UTF8_BITS = 4;
/** The text after a change must read well. Names are more surprising than prose, so this is generous. */
export const MAX_SURPRISE_AFTER = 5;

export interface EncodingChange {
  line: number;
  from: string;
  to: string;
}

interface Line {
  number: number;
  bytes: Uint8Array;
}

/** The cheapest account of the lines so far that ends in a given encoding. */
interface Account {
  bits: number;
  firstChange?: EncodingChange;
  /** Of the lines that are read in the encoding after that change: their bits beyond the usual, and their characters. */
  excess: number;
  evidence: number;
}

/** Lines from their first byte outside ASCII, give or take one. Plain ASCII lines are left out. */
async function* tellingLines(source: Source, near: number, progress: Progress): AsyncGenerator<Line> {
  const kept = new Uint8Array(MAX_LINE_BYTES);
  let length = 0;
  let number = 1;
  let given = 0;
  let previous = 0;
  let position = 0;
  for await (const chunk of readChunks(source, progress)) {
    for (let at = 0; at < chunk.length; previous = chunk[at++]) {
      const byte = chunk[at];
      if (isLineEnd(byte)) {
        if (length > 0 && (given++ < OPENING_LINES || position + at > near - NEAR_BYTES))
          yield { number, bytes: kept.subarray(0, length) };
        if (position + at > near + NEAR_BYTES) return;
        if (endsLine(previous, byte)) number++;
        length = 0;
      } else if (length > 0) {
        if (length < MAX_LINE_BYTES) kept[length++] = byte;
      } else if (byte >= 0x80) {
        kept[length++] = previous || 0x20;
        kept[length++] = byte;
      }
    }
    position += chunk.length;
  }
  if (length > 0) yield { number, bytes: kept.subarray(0, length) };
}

/** The Viterbi algorithm over lines, in which a change of encoding has a price. */
export async function findEncodingChange(
  source: Source,
  near: number,
  contenders: readonly Contender[],
  progress: Progress,
): Promise<EncodingChange | undefined> {
  const names = contenders.map(({ codec }) => codec.info.name);
  let accounts: Account[] = contenders.map(({ handicap }) => ({ bits: handicap, excess: 0, evidence: 0 }));
  const seen = new Set<string>();
  for await (const { number, bytes: line } of tellingLines(source, near, progress)) {
    const bytes = withoutFiller(line);
    // A short line says no more the hundredth time than the first.
    const isRepeat = bytes.length <= SHORT_LINE_BYTES && seen.size === seen.add(asLatin1(bytes)).size;
    const isWhole = line.length < MAX_LINE_BYTES;
    const { valid, invalid } = countUtf8(bytes, isWhole);
    const hasLongUtf8Codes = invalid === 0 && bytes.some((byte) => byte >= 0xe0);
    if (isRepeat || (isRuledLine(line) && !hasLongUtf8Codes)) continue;
    // Invalid bytes cost less than rare signs do, so UTF-8 could otherwise win a line with nothing valid in it.
    const misfitBits = (name: string): number =>
      name === 'utf-8' && invalid > valid ? NOT_UTF8_BITS * invalid : 0;
    accounts = contenders.map(({ codec, handicap, languages }, next) => {
      const to = names[next];
      const best = cheapest(
        accounts.map((account, last) => {
          if (last === next) return account;
          const from = names[last];
          const price =
            handicap + (from === 'utf-8' || to === 'utf-8' ? UTF8_CHANGE_BITS : LEGACY_CHANGE_BITS);
          return {
            ...account,
            bits: account.bits + (account.firstChange?.from === to ? CHANGE_BACK_BITS : price),
            firstChange: account.firstChange ?? { line: number, from, to },
          };
        }),
      );
      const units = codec.createDecoder().decode(bytes, isWhole);
      const score = scoreUnits(units, languages)!;
      const evidence = best.firstChange?.to === to ? score.evidence : 0;
      return {
        ...best,
        bits: best.bits + score.bits + misfitBits(to),
        excess: best.excess + score.surprise * evidence,
        evidence: best.evidence + evidence,
      };
    });
  }
  const { firstChange, excess, evidence } = cheapest(accounts);
  // A list of signs or rare kanji reads badly in every encoding, and a little less badly in some other.
  return firstChange?.to === 'utf-8' || excess <= evidence * MAX_SURPRISE_AFTER ? firstChange : undefined;
}

function cheapest(accounts: readonly Account[]): Account {
  return accounts.reduce((best, account) => (account.bits < best.bits ? account : best));
}
