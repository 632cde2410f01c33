/** Holds the best reading of a sample against the whole file: its invalid bytes, and any second encoding. */
import { loadCodec } from '../codecs/load';
import { isSurelyUtf8 } from '../codecs/utf-8-chance';
import type { Progress, Source } from '../io';
import { stringToUnits, unitsToString } from '../text/strings';
import type { Detection } from './detection';
import { diagnoseChange } from './diagnose';
import { UTF8_CHANGE_BITS } from './encoding-change';
import { ALL_LANGUAGES, scoreUnits } from './plausibility';
import { type Contender, FAMILIAR_SURPRISE, isWide, type Reading } from './ranking';
import { withoutFiller } from './sample';
import { SpotChecks } from './spot-checks';
import { findTrouble, type Trouble } from './validity';

/** Bounds the time spent on lines that are valid UTF-8 by chance. */
const MAX_UTF8_SUSPECTS = 2000;

/** Whether a line reads so much better as UTF-8 that the file may change encoding there. */
async function utf8LineTest({ codec, languages }: Contender): Promise<(line: Uint8Array) => boolean> {
  const utf8 = await loadCodec('utf-8');
  let tested = 0;
  return (line) => {
    if (tested++ > MAX_UTF8_SUSPECTS) return false;
    const bytes = withoutFiller(line);
    const units = utf8.createDecoder().decode(bytes, true);
    // Among thousands of lines in a two-byte encoding, some short one is valid UTF-8 and reads well too.
    if (codec.directTables?.double && !isSurelyUtf8(unitsToString(units))) return false;
    const { bits } = scoreUnits(codec.createDecoder().decode(bytes, true), languages)!;
    return !!scoreUnits(units, ALL_LANGUAGES, bits - UTF8_CHANGE_BITS);
  };
}

function hasStrangeLine({ text, contender }: Reading): boolean {
  const lines = text.split(/[\r\n]+/).filter(Boolean);
  return (
    lines.length > 1 &&
    lines.some((line) => {
      const { surprise, evidence } = scoreUnits(stringToUnits(line), contender.languages)!;
      return surprise > FAMILIAR_SURPRISE && surprise * evidence > UTF8_CHANGE_BITS;
    })
  );
}

/** `sampleOffset` is where the text of `best` starts. `isDeclared` if the file names that encoding itself. */
export async function checkWholeFile(
  source: Source,
  best: Reading,
  others: readonly Contender[],
  sampleOffset: number,
  isDeclared: boolean,
  progress: Progress,
): Promise<{ change?: Detection; invalid?: Trouble }> {
  const quietly = { signal: progress.signal };
  const { contender } = best;
  const checked = new SpotChecks(source);
  const trouble = await findTrouble(checked, contender.codec, progress, await utf8LineTest(contender));
  const hasUtf8Line = trouble?.kind === 'utf-8-line';
  const invalid = hasUtf8Line ? await findTrouble(source, contender.codec, quietly) : trouble;
  // Lines that only read oddly do not count against a declaration.
  if (isWide(contender) || (isDeclared && !trouble)) return { invalid };
  if (hasUtf8Line || hasStrangeLine(best)) {
    const change = await diagnoseChange(source, trouble?.offset ?? sampleOffset, quietly, [contender]);
    // In a file that is valid throughout, UTF-8 must have shown itself by a line of its own.
    const isChance = !trouble && change?.candidates.some(({ encoding }) => encoding === 'utf-8');
    if (change && !isChance) return { change, invalid };
  }
  const foreign = !trouble && (await checked.foreignText(contender, others, quietly));
  if (!foreign) return { invalid };
  return { change: await diagnoseChange(source, foreign.offset, quietly, [contender, foreign.contender]) };
}
