/** Which gaiji a file has, how often, and in what. */
import { type Input, openInput } from '../convert/input';
import { preparePlan } from '../convert/plan';
import { rowsOf } from '../convert/row-layout';
import { type Progress, type Source, throwIfCancelled } from '../io';
import { type ConvertOptions, DEFAULT_OPTIONS } from '../options';
import { EVERY_GAIJI, GAIJI } from '../text/gaiji-codes';
import { detached, sliceWhole, unitsToString } from '../text/strings';
import { partsOf } from '../workbook/parts';

export interface GaijiUse {
  gaiji: string;
  count: number;
  /** The first distinct values that have it, or the text around it in a long one. */
  values: string[];
}

const MAX_VALUES = 5;
const CONTEXT_UNITS = 10;

/** Most files have none, and decoding is much quicker than making rows. */
async function hasGaiji({ source, codec }: Input, progress: Progress): Promise<boolean> {
  const decoder = codec.createDecoder();
  const finds = (bytes: Uint8Array, last: boolean): boolean =>
    GAIJI.test(unitsToString(decoder.decode(bytes, last)));
  for await (const chunk of source.chunks()) {
    throwIfCancelled(progress);
    if (finds(chunk, false)) return true;
  }
  return finds(new Uint8Array(0), true);
}

/** In markup, a gaiji may stand as a numeric reference. */
function withReferencedGaiji(text: string): string {
  return text.replace(/&#(x[\da-f]+|\d+);/gi, (reference, digits: string) => {
    const codePoint = Number(`0${digits}`);
    const character = codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : '';
    return GAIJI.test(character) ? character : reference;
  });
}

function around(text: string, index: number): string {
  if (text.length <= 2 * CONTEXT_UNITS) return text;
  const [start, end] = [index - CONTEXT_UNITS, index + CONTEXT_UNITS];
  return (start > 0 ? '…' : '') + sliceWhole(text, start, end) + (end < text.length ? '…' : '');
}

/** The most frequent first. `reading` has the options that decide what the file says. */
export async function surveyGaiji(
  source: Source,
  reading: Partial<ConvertOptions>,
  progress: Progress,
): Promise<GaijiUse[]> {
  const options: ConvertOptions = {
    ...DEFAULT_OPTIONS,
    ...reading,
    outputEncoding: 'utf-8',
    onInvalid: 'mark',
  };
  const uses = new Map<string, GaijiUse>();
  function note(text: string): void {
    if (!GAIJI.test(text)) return;
    for (const { 0: gaiji, index } of text.matchAll(EVERY_GAIJI)) {
      if (!uses.has(gaiji)) uses.set(gaiji, { gaiji, count: 0, values: [] });
      const use = uses.get(gaiji)!;
      use.count++;
      const value = use.values.length < MAX_VALUES && around(text, index);
      if (value && !use.values.includes(value)) use.values.push(detached(value));
    }
  }
  for (const part of await partsOf(source, options, progress)) {
    const input = await openInput(source, part.options, await preparePlan(part.options, []), progress);
    const isMarkup = ['html', 'xml'].includes(input.layout.format);
    if (!input.sheet && !isMarkup && !(await hasGaiji(input, progress))) continue;
    for await (const rows of rowsOf(input).rows(progress))
      for (const { cells } of rows)
        for (const { text } of cells) note(isMarkup ? withReferencedGaiji(text) : text);
  }
  return [...uses.values()].sort((a, b) => b.count - a.count);
}
