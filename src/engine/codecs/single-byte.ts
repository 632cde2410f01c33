/** Encodings of one byte per character. The lower half need not be ASCII. */
import type { Codec, EncodingInfo } from './codec';
import { statelessCodec } from './stateless';
import { StreamDecoder } from './stream-decoder';
import { expandTable, type CodeTable } from './table';

export function createSingleByteCodec(info: EncodingInfo, table: CodeTable): Codec {
  const { single, codes, holds } = expandTable(table);
  const codec = statelessCodec(
    info,
    holds,
    () => new SingleByteDecoder(single),
    (units, start, end, out, at) => {
      for (let i = start; i < end; i++) out[at++] = codes[units[i]];
      return at;
    },
  );
  const extendsAscii = single.subarray(0, 0x80).every((unit, byte) => unit === byte);
  return extendsAscii ? { ...codec, directTables: { single } } : codec;
}

class SingleByteDecoder extends StreamDecoder {
  constructor(private readonly single: Uint16Array) {
    super();
  }

  protected scan(bytes: Uint8Array, at: number, end: number): number {
    const { units, single } = this;
    let to = this.written;
    for (; at < end; at++) {
      const unit = single[bytes[at]];
      if (unit !== 0 || bytes[at] === 0) units[to++] = unit;
      else to = this.reject(bytes, at, 1, to);
    }
    this.written = to;
    return end;
  }
}
