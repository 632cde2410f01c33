import { concatBytes } from '../../text/strings';

/** The length without a last character of several bytes, which may go on in the next chunk. */
function safeLength(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at] >= 0x80; at--)
    if (bytes[at] >= 0xc0) return at;
  return bytes.length;
}

/**
 * Decodes a part's chunks, and without one its end. Parts are UTF-8 or UTF-16, and start with a BOM or an
 * ASCII character. It throws for invalid bytes.
 */
export function xmlDecoder(start: Uint8Array | undefined): (bytes?: Uint8Array) => string {
  const [first, second] = start ?? [];
  if (first >= 0xfe || first === 0 || second === 0) {
    const decoder = new TextDecoder(first === 0xfe || first === 0 ? 'utf-16be' : 'utf-16le', { fatal: true });
    return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
  }
  // Node decodes four times as fast when it is not asked to stream.
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  let rest: Uint8Array = new Uint8Array();
  return (bytes) => {
    if (!bytes) return decoder.decode(rest);
    const all = rest.length > 0 ? concatBytes([rest, bytes]) : bytes;
    const length = safeLength(all);
    rest = all.subarray(length);
    return decoder.decode(all.subarray(0, length));
  };
}
