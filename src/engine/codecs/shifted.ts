/** Encodings in which SO begins two-byte codes and SI ends them: Japanese EBCDIC and ISO-2022-KR. */
import type { Codec, Encoder, EncodingInfo } from './codec';
import { StreamDecoder } from './stream-decoder';
import { expandTable, type CodeTable, type ExpandedTable } from './table';

const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;
const LF = 0x0a;

interface Scheme {
  /** The bytes that two-byte codes are made of. Any other means the same in both states. */
  readonly firstByte: number;
  readonly lastByte: number;
  /** Written once, before the text. Skipped wherever it is read, since files get joined. */
  readonly designator: readonly number[];
}

export function createShiftedEbcdicCodec(info: EncodingInfo, table: CodeTable): Codec {
  return shiftedCodec(info, table, { firstByte: 0x40, lastByte: 0xff, designator: [] });
}

export function createIso2022KrCodec(info: EncodingInfo, table: CodeTable): Codec {
  // ESC $ ) C
  return shiftedCodec(info, table, { firstByte: 0x21, lastByte: 0x7e, designator: [0x1b, 0x24, 0x29, 0x43] });
}

function shiftedCodec(info: EncodingInfo, table: CodeTable, scheme: Scheme): Codec {
  const expanded = expandTable(table);
  return {
    info,
    holds: expanded.holds,
    sequences: expanded.sequences,
    stateless: false,
    createDecoder: () => new ShiftedDecoder(expanded, scheme),
    createEncoder: () => new ShiftedEncoder(expanded, scheme.designator),
  };
}

class ShiftedDecoder extends StreamDecoder {
  private shifted = false;

  constructor(
    private readonly table: ExpandedTable,
    private readonly scheme: Scheme,
  ) {
    super();
  }

  protected scan(bytes: Uint8Array, at: number, end: number, last: boolean): number {
    const { units } = this;
    const { single, double, others } = this.table;
    const { firstByte, lastByte, designator } = this.scheme;
    let { shifted, written: to } = this;
    while (at < end) {
      const byte = bytes[at];
      let length = 1;
      if (shifted && byte >= firstByte && byte <= lastByte) {
        if (at + 1 === end && !last) break;
        if (at + 1 < end && bytes[at + 1] >= firstByte && bytes[at + 1] <= lastByte) length = 2;
        const code = length === 2 ? (byte << 8) | bytes[at + 1] : 0;
        if (double[code] !== 0) units[to++] = double[code];
        else if (!others.has(code)) to = this.reject(bytes, at, length, to);
        else for (let i = 0; i < 2; i++) units[to++] = others.get(code)!.charCodeAt(i);
      } else if (single[byte] !== 0 || byte === 0) {
        units[to++] = single[byte];
        // A lost SI spoils no more than its own line.
        if (single[byte] === LF) shifted = false;
      } else if (byte === SHIFT_OUT || byte === SHIFT_IN) {
        shifted = byte === SHIFT_OUT;
      } else {
        if (byte === designator[0] && at + designator.length > end && !last) break;
        if (this.isDesignator(bytes, at, end)) length = designator.length;
        else to = this.reject(bytes, at, 1, to);
      }
      at += length;
    }
    this.shifted = shifted;
    this.written = to;
    return at;
  }

  private isDesignator(bytes: Uint8Array, at: number, end: number): boolean {
    const { designator } = this.scheme;
    return designator.length > 0 && designator.every((byte, i) => at + i < end && bytes[at + i] === byte);
  }
}

/** Line ends are single bytes, so every line ends unshifted. */
class ShiftedEncoder implements Encoder {
  private shifted = false;
  private begun = false;

  constructor(
    private readonly table: ExpandedTable,
    private readonly designator: readonly number[],
  ) {}

  encode(units: Uint16Array, start: number, end: number, out: Uint8Array, at: number): number {
    const { codes, codeOfPair } = this.table;
    if (!this.begun && start < end) {
      for (const byte of this.designator) out[at++] = byte;
      this.begun = true;
    }
    let { shifted } = this;
    for (let i = start; i < end; i++) {
      const pairCode = i + 1 < end ? codeOfPair(units[i], units[i + 1]) : 0;
      const code = pairCode || codes[units[i]];
      if (pairCode !== 0) i++;
      const isDouble = code > 0xff;
      if (shifted !== isDouble) out[at++] = isDouble ? SHIFT_OUT : SHIFT_IN;
      shifted = isDouble;
      if (isDouble) out[at++] = code >> 8;
      out[at++] = code;
    }
    this.shifted = shifted;
    return at;
  }

  finish(out: Uint8Array, at: number): number {
    if (this.shifted) out[at++] = SHIFT_IN;
    this.shifted = false;
    return at;
  }
}
