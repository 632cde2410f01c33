import { BULK_LENGTH } from './bulk';
import type { Codec, EncodingInfo } from './codec';
import { isScalarValue, putSurrogatePair } from './scalars';
import { statelessCodec } from './stateless';
import { StreamDecoder } from './stream-decoder';
import { decodeValidUtf8 } from './utf-8-bulk';
import { encodeUtf8 } from './utf-8-encode';

export function createUtf8Codec(info: EncodingInfo): Codec {
  return statelessCodec(info, isScalarValue, () => new Utf8Decoder(), encodeUtf8);
}

class Utf8Decoder extends StreamDecoder {
  protected scan(bytes: Uint8Array, at: number, end: number, last: boolean): number {
    const { units } = this;
    let to = this.written;
    if (end - at >= BULK_LENGTH) ({ at, to } = decodeValidUtf8(bytes, at, end, units, to));
    while (at < end) {
      const lead = bytes[at];
      if (lead < 0x80) {
        units[to++] = lead;
        at++;
        continue;
      }
      if ((lead & 0xf0) === 0xe0 && at + 2 < end) {
        const second = bytes[at + 1] ^ 0x80;
        const third = bytes[at + 2] ^ 0x80;
        const unit = ((lead & 0x0f) << 12) | (second << 6) | third;
        if ((second | third) < 0x40 && unit >= 0x800 && (unit & 0xf800) !== 0xd800) {
          units[to++] = unit;
          at += 3;
          continue;
        }
      } else if (lead >= 0xc2 && lead < 0xe0 && at + 1 < end && (bytes[at + 1] & 0xc0) === 0x80) {
        units[to++] = ((lead & 0x1f) << 6) | (bytes[at + 1] & 0x3f);
        at += 2;
        continue;
      }
      // What remains is a four-byte code, an unfinished code or an invalid one.
      const length = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      let codePoint = lead & 0x07;
      let found = 1;
      for (; found < length && at + found < end && (bytes[at + found] & 0xc0) === 0x80; found++) {
        codePoint = (codePoint << 6) | (bytes[at + found] & 0x3f);
      }
      if (found < length && at + found === end && !last) break;
      const valid = found === 4 && codePoint >= 0x10000 && codePoint <= 0x10ffff;
      to = valid ? putSurrogatePair(units, to, codePoint) : this.reject(bytes, at, found, to);
      at += found;
    }
    this.written = to;
    return at;
  }
}
