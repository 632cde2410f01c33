import { loadCodec } from '../../codecs/load';
import { type Progress, readChunks, readHead, type Source } from '../../io';
import type { Problem } from '../../problems/problem';
import type { NewlineCounts } from '../../text/position';
import { BOM } from '../inspect/decoded';
import { chooseReading, type Reading, warningsOf } from '../inspect/reading';
import { type Difference, findDifferences } from './differences';
import { LineQueue } from './line-queue';

export interface CompareInput {
  source: Source;
  /** A name, or `auto`. */
  encoding: string;
}

export interface ComparedText {
  encoding: string;
  bom: boolean;
  lines: number;
  newlines: NewlineCounts;
}

export interface Comparison {
  result: 'same-bytes' | 'same-text' | 'different';
  /** Where the bytes first differ. */
  offset: number | null;
  /** Null if the files were not read as text: their bytes are the same, or one is not text. */
  texts: [ComparedText, ComparedText] | null;
  differingLines: number;
  /** Those of the first lines. */
  differences: Difference[];
  warnings: Problem[];
}

/** How many guesses are tried for a file whose encoding is uncertain. */
const MAX_GUESSES = 4;

async function firstDifferentByte(a: Source, b: Source, progress: Progress): Promise<number | null> {
  const others = readChunks(b);
  let other: Uint8Array = new Uint8Array(0);
  async function hasMore(): Promise<boolean> {
    while (other.length === 0) {
      const next = await others.next();
      if (next.done) return false;
      other = next.value;
    }
    return true;
  }
  let offset = 0;
  try {
    for await (let chunk of readChunks(a, progress)) {
      while (chunk.length > 0) {
        if (!(await hasMore())) return offset;
        const length = Math.min(chunk.length, other.length);
        const same = sharedLength(chunk, other, length);
        offset += same;
        if (same < length) return offset;
        [chunk, other] = [chunk.subarray(length), other.subarray(length)];
      }
    }
    return (await hasMore()) ? offset : null;
  } finally {
    await others.return(undefined);
  }
}

function sharedLength(a: Uint8Array, b: Uint8Array, limit: number): number {
  let length = 0;
  while (length < limit && a[length] === b[length]) length++;
  return length;
}

interface Side {
  source: Source;
  reading: Reading;
  encoding: string;
}

async function compareTexts(
  sides: [Side, Side],
  firstOnly: boolean,
  progress: Progress,
): Promise<Omit<Comparison, 'offset'>> {
  const codecs = await Promise.all(sides.map(({ encoding }) => loadCodec(encoding)));
  const queues = sides.map(
    ({ source }, i) => new LineQueue(source, codecs[i], i === 0 ? progress : { signal: progress.signal }),
  );
  const { count, listed } = await findDifferences(queues[0], queues[1], firstOnly).finally(() =>
    Promise.all(queues.map((queue) => queue.close())),
  );
  const warnings: Problem[] = [];
  const texts: ComparedText[] = [];
  for (const [i, { source, reading, encoding }] of sides.entries()) {
    const { decoder, position } = queues[i];
    warnings.push(...warningsOf(reading, source.name, encoding));
    if (decoder.invalidCount > 0) {
      const { invalidCount: count, firstInvalidOffset: offset } = decoder;
      warnings.push({ code: 'invalid-bytes-kept', file: source.name, encoding, count, offset });
    }
    const bom = codecs[i].createDecoder().decode(await readHead(source, 8), false)[0] === BOM;
    texts.push({ encoding, bom, lines: position.lines, newlines: position.newlines });
  }
  const result = count === 0 ? 'same-text' : 'different';
  return { result, texts: [texts[0], texts[1]], differingLines: count, differences: listed, warnings };
}

/** Progress is the bytes read of `a`, in each pass. */
export async function compare(
  a: CompareInput,
  b: CompareInput,
  progress: Progress = {},
): Promise<Comparison> {
  const offset = await firstDifferentByte(a.source, b.source, progress);
  const bytesOnly = { offset, texts: null, differingLines: 0, differences: [], warnings: [] };
  if (offset === null) return { result: 'same-bytes', ...bytesOnly };

  const ways: Side[][] = [];
  for (const { source, encoding } of [a, b]) {
    const reading = await chooseReading(source, encoding, progress);
    ways.push(reading.encodings.slice(0, MAX_GUESSES).map((name) => ({ source, reading, encoding: name })));
  }
  const pairs = ways[0].flatMap((left) => ways[1].map((right): [Side, Side] => [left, right]));
  if (pairs.length === 0) return { result: 'different', ...bytesOnly };
  // Two guesses that give the same text bear each other out.
  for (const pair of pairs.length > 1 ? pairs : []) {
    const trial = await compareTexts(pair, true, progress);
    if (trial.result === 'same-text') return { ...trial, offset };
  }
  return { ...(await compareTexts(pairs[0], false, progress)), offset };
}
