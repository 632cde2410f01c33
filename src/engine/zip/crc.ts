const TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/** What a byte adds when none, one, two or three more follow it, so that four are taken in one step. */
const [LAST, THIRD, SECOND, FIRST] = [0, 1, 2, 3].map((following) =>
  TABLE.map((crc) => {
    for (let byte = 0; byte < following; byte++) crc = (crc >>> 8) ^ TABLE[crc & 0xff];
    return crc;
  }),
);

/** ZIP's CRC-32. `before` is that of the bytes that came before these. */
export function crc32(bytes: Uint8Array, before = 0): number {
  let crc = ~before;
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    crc ^= bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24);
    crc = FIRST[crc & 0xff] ^ SECOND[(crc >>> 8) & 0xff] ^ THIRD[(crc >>> 16) & 0xff] ^ LAST[crc >>> 24];
  }
  for (; i < bytes.length; i++) crc = (crc >>> 8) ^ TABLE[(crc ^ bytes[i]) & 0xff];
  return ~crc >>> 0;
}
