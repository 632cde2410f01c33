/**
 * The shared strings of an .xls ([MS-XLS] 2.4.265). SheetJS skips their furigana, and its time grows with the
 * square of their size.
 */
import { concatBytes, unitsToString } from '../../text/strings';
import { uint16At } from './bytes';
import { type FuriganaRun, readingOf } from './furigana';
import { type BiffRecord, RECORD } from './xls-records';

export interface SharedString {
  v: string;
  reading: string | undefined;
}

const FLAG = { wide: 1, furigana: 4, fonts: 8 };
const FONT_RUN_BYTES = 4;
const FURIGANA_RUN_BYTES = 6;
/** Where an ExtRst has its number of runs, and where its kana start, after their number. */
const RUN_COUNT_AT = 8;
const KANA_AT = 14;

function unitsOf(bytes: Uint8Array, at: number, count: number, isWide: boolean): string {
  const units = new Uint16Array(count);
  for (let i = 0; i < count; i++) units[i] = isWide ? uint16At(bytes, at + 2 * i) : bytes[at + i];
  return unitsToString(units);
}

/** From an ExtRst. Furigana that do not fit are left out, since the text does not depend on them. */
function runsOf(extension: Uint8Array, textLength: number): FuriganaRun[] {
  const count = uint16At(extension, RUN_COUNT_AT);
  const length = uint16At(extension, KANA_AT - 2);
  const first = KANA_AT + 2 * length;
  if (first + count * FURIGANA_RUN_BYTES > extension.length) return [];
  const kana = unitsOf(extension, KANA_AT, length, true);
  if (count === 0) return [{ start: 0, end: textLength, text: kana }];
  const field = (run: number, at: number): number =>
    uint16At(extension, first + run * FURIGANA_RUN_BYTES + at);
  const runs: FuriganaRun[] = [];
  for (let run = 0; run < count; run++) {
    const [from, to] = [field(run, 0), run + 1 < count ? field(run + 1, 0) : length];
    if (from > to) return [];
    runs.push({ start: field(run, 2), end: field(run, 2) + field(run, 4), text: kana.slice(from, to) });
  }
  return runs;
}

function piecesOf(globals: Iterable<BiffRecord>): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  for (const { type, data } of globals) {
    if (type === (pieces.length === 0 ? RECORD.strings : RECORD.continued)) pieces.push(data);
    else if (pieces.length > 0) break;
  }
  return pieces;
}

/**
 * The stated count is not relied on, since writers get it wrong. A string that is cut is left out, so that a
 * cell that needs it is refused.
 */
export function sharedStringsOf(globals: Iterable<BiffRecord>): SharedString[] {
  const pieces = piecesOf(globals);
  const bytes = concatBytes(pieces);
  const strings: SharedString[] = [];
  let at = 8;
  let [pieceEnd, nextPiece] = [0, 0];
  const uint16 = (): number => uint16At(bytes, (at += 2) - 2);

  /** Where characters go on in another record, that one starts with their width again. */
  function characters(count: number, flags: number): string | undefined {
    let text = '';
    for (let isWide = (flags & FLAG.wide) !== 0; text.length < count;) {
      while (pieceEnd < at && nextPiece < pieces.length) pieceEnd += pieces[nextPiece++].length;
      if (at >= bytes.length) return undefined;
      if (at === pieceEnd) isWide = (bytes[at++] & FLAG.wide) !== 0;
      else {
        const taken = Math.min(count - text.length, (pieceEnd - at) >> Number(isWide));
        if (taken === 0) return undefined;
        text += unitsOf(bytes, at, taken, isWide);
        at += taken << Number(isWide);
      }
    }
    return text;
  }

  while (at + 3 <= bytes.length) {
    const count = uint16();
    const flags = bytes[at++];
    const fontBytes = flags & FLAG.fonts ? uint16() * FONT_RUN_BYTES : 0;
    const extensionBytes = flags & FLAG.furigana ? uint16() + uint16() * 0x10000 : 0;
    const v = characters(count, flags);
    if (v === undefined) break;
    at += fontBytes + extensionBytes;
    const reading = extensionBytes && readingOf(v, runsOf(bytes.subarray(at - extensionBytes, at), count));
    strings.push({ v, reading: reading || undefined });
  }
  return strings;
}
