import { isHighSurrogate } from '../text/strings';
import { viewOf } from './bulk';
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
      const view = viewOf(out);
      for (let i = start; i < end; i++, at += 4) {
        const unit = units[i];
        const codePoint = isHighSurrogate(unit) ? joinSurrogates(unit, units[++i]) : unit;
        view.setInt32(at, codePoint, littleEndian);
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
    const view = viewOf(bytes);
    let to = this.written;
    for (; at + 3 < end; at += 4) {
      const codePoint = view.getInt32(at, littleEndian);
      if (codePoint >> 16 === 0 && (codePoint & 0xf800) !== 0xd800) units[to++] = codePoint;
      else if (codePoint > 0xffff && codePoint <= 0x10ffff) to = putSurrogatePair(units, to, codePoint);
      else to = this.reject(bytes, at, 4, to);
    }
    while (last && at < end) to = this.reject(bytes, at++, 1, to);
    this.written = to;
    return at;
  }
}
