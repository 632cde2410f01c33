/** Shift_JIS-2004, Mac Japanese and their kin: the usual encoding, but for codes that it lacks. */
import type { Progress, Source } from '../io';
import { concatBytes } from '../text/strings';
import { CR, LF } from '../text/position';
import { loadContenders, nameOf, rank, type Reading, VARIANTS } from './ranking';
import { linesFrom, readFrom, withoutFiller } from './sample';
import { findTrouble } from './validity';

const SHOWN_BYTES = 512;
/** Mac Japanese has a sign for each of these, so that it reads most stray bytes. */
const LONE_BYTES = [0x80, 0xa0, 0xff];

/**
 * The variants that read the whole file, best first, and then the usual encoding with its invalid bytes. Empty if
 * there are none, or if another of the `readings` of `sample` is better.
 */
export async function variantReadings(
  source: Source,
  readings: readonly Reading[],
  sample: Uint8Array,
  progress: Progress,
): Promise<Reading[]> {
  const [best] = readings;
  const usual = readings.find((each) => VARIANTS[nameOf(each)] && (each === best || each.invalidRuns > 0));
  const trouble = usual && (await findTrouble(source, usual.contender.codec, progress));
  if (!trouble) return [];
  const lines = withoutFiller(await linesFrom(source, trouble.offset, SHOWN_BYTES, progress));
  const [byte] = await readFrom(source, trouble.offset, 1, progress);
  // Such a byte is damage, unless the line ends are an old Mac's.
  const hasMacLineEnds = sample.includes(CR) && !sample.includes(LF);
  if (LONE_BYTES.includes(byte) && !hasMacLineEnds) return [];
  const valid = [];
  for (const variant of await loadContenders(VARIANTS[nameOf(usual)]!))
    if (!(await findTrouble(source, variant.codec, progress))) valid.push(variant);
  if (valid.length === 0) return [];
  if (usual !== best && !(rank(sample, false, valid)[0]?.bits < best.bits)) return [];
  // The lines that the usual encoding cannot read come first, since they are the ones to look at.
  const isInSample = usual.invalidRuns > 0;
  const bytes = isInSample ? sample : concatBytes([lines, Uint8Array.of(LF), sample]);
  const variants = rank(bytes, false, valid);
  const [damaged = usual] = rank(bytes, false, [usual.contender]);
  return variants.length === 0
    ? []
    : [...variants, { ...damaged, bits: Math.max(damaged.bits, variants.at(-1)!.bits + 1) }];
}
