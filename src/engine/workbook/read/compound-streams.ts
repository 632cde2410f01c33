/**
 * The streams of a compound file ([MS-CFB]). SheetJS's reader never returns from a chain or a directory that
 * damage has made circular.
 */
import { unitsToString } from '../../text/strings';
import { uint16At, viewOf } from './bytes';

export interface Stream {
  name: string;
  /** As stated. */
  size: number;
  /** No more than `size`, and less if the chain of its sectors or the file ends early. */
  read(): Uint8Array;
}

const HEADER = { shift: 30, directory: 48, miniFat: 60, moreFat: 68, fat: 76, end: 512 };
const ENTRY = { nameBytes: 64, type: 66, left: 68, right: 72, child: 76, start: 116, size: 120, bytes: 128 };
const TYPE = { storage: 1, stream: 2 };
const MINI_SECTOR_BYTES = 64;
/** A smaller stream lies in mini sectors, within the root's stream. */
const MINI_BELOW = 4096;

function numbersOf(bytes: Uint8Array): Int32Array {
  const view = viewOf(bytes);
  return new Int32Array(bytes.length >> 2).map((_, i) => view.getInt32(4 * i, true));
}

class Sectors {
  private readonly count: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly size: number,
  ) {
    this.count = Math.ceil(bytes.length / size);
  }

  /** Throws for a circle. A negative number ends a chain. */
  chain(start: number, next: (sector: number) => number, most = Infinity): number[] {
    const sectors = new Set<number>();
    for (let at = start; at >= 0 && at < this.count && sectors.size < most; at = next(at)) {
      if (sectors.has(at)) throw new Error('A chain is circular.');
      sectors.add(at);
    }
    return [...sectors];
  }

  /** Up to the first sector that is not whole. */
  join(sectors: Iterable<number> & { length: number }): Uint8Array {
    const { bytes, size } = this;
    const joined = new Uint8Array(Math.min(sectors.length, this.count) * size);
    let length = 0;
    for (const sector of sectors) {
      if (sector < 0 || length === joined.length) break;
      const piece = bytes.subarray(sector * size, (sector + 1) * size);
      joined.set(piece, length);
      length += piece.length;
      if (piece.length < size) break;
    }
    return joined.subarray(0, length);
  }

  read(table: Int32Array, start: number, length = Infinity): Uint8Array {
    const chain = this.chain(start, (sector) => table[sector], Math.ceil(length / this.size));
    // Some writers overstate a size, and the content shows whether its end is lost. It cannot show a gap.
    if (
      length < Infinity &&
      chain.length * this.size < length &&
      chain.some((sector, i) => sector !== start + i)
    )
      throw new Error('A chain skips a sector.');
    return this.join(chain).subarray(0, length);
  }
}

function fatOf(header: Uint8Array, sectors: Sectors): Int32Array {
  const field = (at: number): number => viewOf(header).getInt32(at, true);
  const listIn = (sector: number): Int32Array => numbersOf(sectors.join([sector]));
  const further = sectors.chain(
    field(HEADER.moreFat),
    (sector) => listIn(sector).at(-1)!,
    field(HEADER.moreFat + 4),
  );
  const lists = [
    numbersOf(header.subarray(HEADER.fat, HEADER.end)),
    ...further.map((sector) => listIn(sector).subarray(0, -1)),
  ];
  return numbersOf(sectors.join(lists.flatMap((list) => [...list])));
}

/** Those further down belong to embedded objects, such as a sheet within a Word document. Throws for damage. */
export function topStreamsOf(bytes: Uint8Array): Stream[] {
  const header = viewOf(bytes);
  const sectorBytes = 1 << header.getUint16(HEADER.shift, true);
  if (sectorBytes !== 512 && sectorBytes !== 4096) throw new Error('The header is garbled.');
  const sectors = new Sectors(bytes.subarray(sectorBytes), sectorBytes);
  const fat = fatOf(bytes, sectors);
  const directory = sectors.read(fat, header.getInt32(HEADER.directory, true));
  const view = viewOf(directory);
  const field = (entry: number, at: number): number => view.getInt32(entry * ENTRY.bytes + at, true);
  const entries = Array.from({ length: Math.floor(directory.length / ENTRY.bytes) }, (_, entry) => entry);
  const ofType = (type: number): number[] =>
    entries.filter((entry) => directory[entry * ENTRY.bytes + ENTRY.type] === type);

  // Some writers leave the root's tree unlinked, so a stream is at the top unless a storage claims it.
  const nested = new Set(
    ofType(TYPE.storage)
      .filter((entry) => entry > 0)
      .map((entry) => field(entry, ENTRY.child)),
  );
  for (const entry of nested)
    if (entry > 0 && entry < entries.length)
      nested.add(field(entry, ENTRY.left)).add(field(entry, ENTRY.right));

  const mini = (): Sectors => new Sectors(sectors.read(fat, field(0, ENTRY.start)), MINI_SECTOR_BYTES);
  const miniFat = (): Int32Array => numbersOf(sectors.read(fat, header.getInt32(HEADER.miniFat, true)));
  return ofType(TYPE.stream)
    .filter((entry) => !nested.has(entry))
    .map((entry) => {
      const at = entry * ENTRY.bytes;
      const name = new Uint16Array(ENTRY.nameBytes / 2).map((_, i) => uint16At(directory, at + 2 * i));
      const [start, size] = [field(entry, ENTRY.start), field(entry, ENTRY.size) >>> 0];
      return {
        name: unitsToString(name).split('\0')[0],
        size,
        read: () =>
          size < MINI_BELOW ? mini().read(miniFat(), start, size) : sectors.read(fat, start, size),
      };
    });
}
