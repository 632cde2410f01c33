import { isHighSurrogate, isLowSurrogate } from '../text';
import type { Codec, EncodingInfo } from './codec';
import { isScalarValue } from './scalars';
import { statelessCodec } from './stateless';
import { StreamDecoder } from './stream-decoder';

export function createUtf16Codec(info: EncodingInfo, littleEndian: boolean): Codec {
  const low = littleEndian ? 0 : 1;
  return statelessCodec(
    info,
    isScalarValue,
    () => new Utf16Decoder(low),
    (units, start, end, out, at) => {
      for (let i = start; i < end; i++, at += 2) {
        out[at + low] = units[i];
        out[at + 1 - low] = units[i] >> 8;
      }
      return at;
    },
  );
}

class Utf16Decoder extends StreamDecoder {
  constructor(private readonly low: number) {
    super();
  }

  protected scan(bytes: Uint8Array, at: number, end: number, last: boolean): number {
    const { units, low } = this;
    const high = 1 - low;
    let to = this.written;
    for (; at + 1 < end; at += 2) {
      const unit = bytes[at + low] | (bytes[at + high] << 8);
      if ((unit & 0xf800) !== 0xd800) {
        units[to++] = unit;
        continue;
      }
      if (isHighSurrogate(unit) && at + 3 >= end && !last) break;
      const next = at + 3 < end ? bytes[at + 2 + low] | (bytes[at + 2 + high] << 8) : 0;
      if (isHighSurrogate(unit) && isLowSurrogate(next)) {
        units[to++] = unit;
        units[to++] = next;
        at += 2;
      } else {
        to = this.reject(bytes, at, 2, to);
      }
    }
    if (last && at < end) to = this.reject(bytes, at++, 1, to);
    this.written = to;
    return at;
  }
}
