const PIECE_BYTES = 1 << 13;

/** Where a run of valid UTF-8 ended, in the bytes and in the units. */
interface Reached {
  at: number;
  to: number;
}

/** Decodes `bytes[at, end)` to `units` from `to`, up to the first code that is invalid or unfinished. */
type BulkDecoder = (bytes: Uint8Array, at: number, end: number, units: Uint16Array, to: number) => Reached;

/** Like the kernel in `convert/fast`, and for its reasons, the loop works on its closure's buffers and on literals. */
function createBulkDecoder(): BulkDecoder {
  const inputBytes = new Uint8Array(PIECE_BYTES + 8);
  const input = new DataView(inputBytes.buffer);
  const outputUnits = new Uint16Array(PIECE_BYTES + 8);
  const output = new DataView(outputUnits.buffer);
  const done = { bytes: 0, units: 0 };

  const decodePiece = (): void => {
    let i = 0;
    let o = 0;
    for (;;) {
      const word = input.getInt32(i, true);
      let read: number;
      if ((word & 0xc0c0f0) === 0x8080e0) {
        const unit = ((word & 0x0f) << 12) | ((word >> 2) & 0xfc0) | ((word >> 16) & 0x3f);
        if (unit < 0x800 || (unit & 0xf800) === 0xd800) break;
        output.setUint16(o, unit, true);
        o = (o + 2) | 0;
        read = 3;
      } else if ((word & 0x80) === 0) {
        output.setInt32(o, (word & 0xff) | ((word & 0xff00) << 8), true);
        output.setInt32((o + 4) | 0, ((word >> 16) & 0xff) | ((word >> 8) & 0xff0000), true);
        read = (word & 0x80808000) === 0 ? 4 : (word & 0x8000) !== 0 ? 1 : (word & 0x800000) !== 0 ? 2 : 3;
        o = (o + read + read) | 0;
      } else if ((word & 0xc0e0) === 0x80c0 && (word & 0x1e) !== 0) {
        output.setUint16(o, ((word & 0x1f) << 6) | ((word >> 8) & 0x3f), true);
        o = (o + 2) | 0;
        read = 2;
      } else {
        const high = (((word & 0x07) << 8) | ((word >> 6) & 0xfc) | ((word >> 20) & 3)) - 0x40;
        if ((word & 0xc0c0c0f8) !== (0x808080f0 | 0) || high < 0 || high > 0x3ff) break;
        output.setInt32(o, 0xdc00d800 | high | ((word & 0x0f0000) << 6) | ((word >> 8) & 0x3f0000), true);
        o = (o + 4) | 0;
        read = 4;
      }
      i = (i + read) | 0;
    }
    done.bytes = i;
    done.units = o >> 1;
  };

  return (bytes, at, end, units, to) => {
    do {
      const length = Math.min(PIECE_BYTES, end - at);
      inputBytes.set(bytes.subarray(at, at + length));
      // No code has this byte, so the loop need not check its position.
      inputBytes[length] = 0xff;
      decodePiece();
      units.set(outputUnits.subarray(0, done.units), to);
      at += done.bytes;
      to += done.units;
    } while (done.bytes > PIECE_BYTES - 4);
    return { at, to };
  };
}

export const decodeValidUtf8 = createBulkDecoder();
