/** ASCII plus codes of one to three bytes, with no shift states: Shift_JIS, EUC, Big5 and their kin. */
import type { Codec, Encoder, EncodingInfo } from './codec';
import { statelessCodec } from './stateless';
import { StreamDecoder } from './stream-decoder';
import { expandTable, type CodeTable, type ExpandedTable } from './table';

export function createMultiByteCodec(info: EncodingInfo, table: CodeTable): Codec {
  const expanded = expandTable(table);
  const { single, double, holds, sequences } = expanded;
  const codeLengths = codeLengthsOf(table);
  const createDecoder = (): MultiByteDecoder => new MultiByteDecoder(expanded, codeLengths);
  // The encodings that have supplementary characters all have sequences too.
  const stateless = sequences.length === 0;
  const encode = stateless ? unitEncoder(expanded) : pairEncoder(expanded);
  const codec = statelessCodec(info, holds, createDecoder, encode);
  return { ...codec, sequences, stateless, directTables: { single, double } };
}

function putCode(out: Uint8Array, at: number, code: number): number {
  if (code > 0xff) {
    if (code > 0xffff) out[at++] = code >> 16;
    out[at++] = code >> 8;
  }
  out[at++] = code;
  return at;
}

function unitEncoder({ codes }: ExpandedTable): Encoder['encode'] {
  return (units, start, end, out, at) => {
    for (let i = start; i < end; i++) at = putCode(out, at, codes[units[i]]);
    return at;
  };
}

function pairEncoder({ codes, codeOfPair }: ExpandedTable): Encoder['encode'] {
  return (units, start, end, out, at) => {
    for (let i = start; i < end; i++) {
      const pairCode = i + 1 < end ? codeOfPair(units[i], units[i + 1]) : 0;
      at = putCode(out, at, pairCode || codes[units[i]]);
      if (pairCode !== 0) i++;
    }
    return at;
  };
}

/** How long a code is, by its first byte. */
export function codeLengthsOf(table: CodeTable): Uint8Array {
  const lengths = new Uint8Array(0x100).fill(1);
  for (const [first, last, length] of table.leads ?? []) lengths.fill(length, first, last + 1);
  return lengths;
}

export class MultiByteDecoder extends StreamDecoder {
  constructor(
    private readonly table: ExpandedTable,
    private readonly codeLengths: Uint8Array,
  ) {
    super();
  }

  protected scan(bytes: Uint8Array, at: number, end: number, last: boolean): number {
    const { units } = this;
    const { single, double } = this.table;
    let to = this.written;
    while (at < end) {
      const lead = bytes[at];
      if (lead < 0x80) {
        units[to++] = lead;
        at++;
        continue;
      }
      const unit = at + 1 < end ? double[(lead << 8) | bytes[at + 1]] : 0;
      if (unit !== 0) {
        units[to++] = unit;
        at += 2;
      } else if (single[lead] !== 0) {
        units[to++] = single[lead];
        at++;
      } else {
        this.written = to;
        const length = this.readRareCode(bytes, at, end, last);
        if (length === 0) break;
        to = this.written;
        at += length;
      }
    }
    this.written = to;
    return at;
  }

  /** Reads a code that the arrays lack. Returns its length, or 0 to wait for more bytes. */
  protected readRareCode(bytes: Uint8Array, at: number, end: number, last: boolean): number {
    const length = this.codeLengths[bytes[at]];
    // Programs put UTF-8's BOM before Shift_JIS for Excel's sake. There, no code starts with EF BB.
    if (bytes[at] === 0xef && this.startsInput(at) && !this.table.others.has(0xefbb)) {
      if (at + 3 > end && !last) return 0;
      if (at + 3 <= end && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) {
        this.units[this.written++] = 0xfeff;
        return 3;
      }
    }
    if (at + length <= end) {
      let code = 0;
      for (let i = 0; i < length; i++) code = (code << 8) | bytes[at + i];
      const text = this.table.others.get(code);
      if (text !== undefined) {
        for (let i = 0; i < text.length; i++) this.units[this.written++] = text.charCodeAt(i);
        return length;
      }
    } else if (!last) {
      return 0;
    }
    // The whole code is rejected, so that what follows stays in step, but an ASCII byte is read again.
    let rejected = 1;
    while (rejected < length && at + rejected < end && bytes[at + rejected] >= 0x80) rejected++;
    this.written = this.reject(bytes, at, rejected, this.written);
    return rejected;
  }
}
