import { isHighSurrogate } from '../text';
import type { Codec, EncodingInfo } from './codec';
import { isScalarValue, joinSurrogates, putSurrogatePair } from './scalars';
import { statelessCodec } from './stateless';
import { StreamDecoder } from './stream-decoder';

export function createUtf32Codec(info: EncodingInfo, littleEndian: boolean): Codec {
  return statelessCodec(
    info,
    isScalarValue,
    () => new Utf32Decoder(littleEndian),
    (units, start, end, out, at) => {
      const view = new DataView(out.buffer, out.byteOffset, out.length);
      for (let i = start; i < end; i++, at += 4) {
        const unit = units[i];
        view.setUint32(at, isHighSurrogate(unit) ? joinSurrogates(unit, units[++i]) : unit, littleEndian);
      }
      return at;
    },
  );
}

class Utf32Decoder extends StreamDecoder {
  constructor(private readonly littleEndian: boolean) {
    super();
  }

  protected scan(bytes: Uint8Array, at: number, end: number, last: boolean): number {
    const { units, littleEndian } = this;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let to = this.written;
    for (; at + 3 < end; at += 4) {
      const codePoint = view.getUint32(at, littleEndian);
      if (!isScalarValue(codePoint)) to = this.reject(bytes, at, 4, to);
      else if (codePoint <= 0xffff) units[to++] = codePoint;
      else to = putSurrogatePair(units, to, codePoint);
    }
    while (last && at < end) to = this.reject(bytes, at++, 1, to);
    this.written = to;
    return at;
  }
}
