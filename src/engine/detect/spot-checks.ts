/** Looks at lines all along a file, since text in a second encoding can be valid in the first. */
import { type Progress, readChunks, type Source } from '../io';
import { concatBytes } from '../text/strings';
import { MAX_SURPRISE_AFTER, NEAR_BYTES } from './encoding-change';
import { type Score, scoreUnits } from './plausibility';
import { type Contender, rank } from './ranking';
import { FIRST_TRAIL_BYTE, isRuledLine, linesOf, nextTellingByte, withoutFiller } from './sample';

const SPOT_BYTES = 256;
/** Spots lie this share of the way so far apart, so even a huge file has only about a hundred. */
const SPACING = 1 / 6;
/** Low, since Cyrillic read as accented Latin letters is barely more surprising than that. */
const ODD_SURPRISE = 1;
/** By how many bits another encoding must read a spot better. */
const FOREIGN_LEAD = 36;

interface Spot {
  offset: number;
  bytes: Uint8Array;
}

export interface ForeignText {
  /** Near the start of the text. */
  offset: number;
  contender: Contender;
}

/** The first spot from `at` on. It starts with the ASCII character before a telling byte. */
function spotIn(chunk: Uint8Array, position: number, at: number): Spot | undefined {
  while (at < chunk.length && chunk[at] >= FIRST_TRAIL_BYTE) at++;
  at = nextTellingByte(chunk, new DataView(chunk.buffer, chunk.byteOffset, chunk.length), at);
  if (at >= chunk.length) return undefined;
  return { offset: position + at, bytes: new Uint8Array(chunk.subarray(at - 1, at + SPOT_BYTES)) };
}

/** A source that keeps spots from `start` on while it is read once, so that they cost no pass of their own. */
export class SpotChecks implements Source {
  readonly name: string;
  readonly size: number | undefined;
  private readonly spots: Spot[] = [];
  private last: Spot | undefined;

  constructor(
    private readonly source: Source,
    private readonly start = 0,
    private readonly end = Infinity,
  ) {
    this.name = source.name;
    this.size = source.size;
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    let position = 0;
    let next = this.start;
    for await (const chunk of this.source.chunks()) {
      for (let spot; (spot = spotIn(chunk, position, Math.max(0, next - position)));) {
        if (spot.offset > this.end) return;
        this.spots.push(spot);
        next = spot.offset + Math.max(SPOT_BYTES, Math.floor((spot.offset - this.start) * SPACING));
      }
      // What was appended may be short, so the end is always looked at.
      this.last = spotIn(chunk, position, Math.max(0, chunk.length - SPOT_BYTES)) ?? this.last;
      yield chunk;
      position += chunk.length;
    }
  }

  /** The first place that reads badly in `own` and well in one of `others`. */
  async foreignText(
    own: Contender,
    others: readonly Contender[],
    progress: Progress,
  ): Promise<ForeignText | undefined> {
    const spots = this.last ? [...this.spots, this.last].sort((a, b) => a.offset - b.offset) : this.spots;
    let before = this.start;
    for (const { offset, bytes } of spots) {
      const contender = betterReader(bytes, own, others);
      if (!contender) {
        before = offset;
        continue;
      }
      // The gap before the spot is searched in turn, unless only ASCII lay in it.
      if (offset - before <= NEAR_BYTES || before === this.start) return { offset, contender };
      const closer = new SpotChecks(this.source, before, offset + SPOT_BYTES);
      for await (const chunk of readChunks(closer, progress)) void chunk;
      closer.last = { offset, bytes };
      return closer.foreignText(own, others, progress);
    }
    return undefined;
  }
}

/** Judges only the lines that read oddly, since a spot may lie across the change. */
function betterReader(spot: Uint8Array, own: Contender, others: readonly Contender[]): Contender | undefined {
  const score = (bytes: Uint8Array): Score =>
    scoreUnits(own.codec.createDecoder().decode(bytes, false), own.languages)!;
  const odd = concatBytes(
    linesOf(spot)
      .filter((line) => !isRuledLine(line))
      .map(withoutFiller)
      .filter((line) => score(line).surprise > ODD_SURPRISE),
  );
  if (odd.length === 0) return undefined;
  const [best] = rank(odd, false, others);
  const readsWell = best?.invalidRuns === 0 && best.surprise <= MAX_SURPRISE_AFTER;
  return readsWell && best.bits + FOREIGN_LEAD < score(odd).bits ? best.contender : undefined;
}
