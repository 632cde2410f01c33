import type { Cell } from '../book';

/** Texts and their readings in one string, which takes a third of the memory that short ones take apart. */
export class JoinedTexts {
  private readonly joined: string;
  /** Where each piece starts, and where the last ends. */
  private readonly starts: Uint32Array;

  /** Each text is followed by its reading, which may be empty. */
  constructor(pieces: readonly string[]) {
    this.joined = pieces.join('');
    this.starts = new Uint32Array(pieces.length + 1);
    for (let i = 0; i < pieces.length; i++) this.starts[i + 1] = this.starts[i] + pieces[i].length;
  }

  get bytes(): number {
    return 2 * this.joined.length + this.starts.byteLength;
  }

  cell(index: number, z: string | undefined): Cell {
    const { joined, starts } = this;
    const textEnd = starts[2 * index + 1];
    const end = starts[2 * index + 2];
    const reading = end > textEnd ? joined.slice(textEnd, end) : undefined;
    return { v: joined.slice(starts[2 * index], textEnd), z, reading };
  }
}
