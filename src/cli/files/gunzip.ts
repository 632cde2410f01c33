/** Node's `DecompressionStream` wakes another thread for each 16 KiB, which is slow. Larger chunks gain nothing more. */
const CHUNK_BYTES = 48 << 10;

export async function* gunzip(pieces: Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  // Loaded here, since most runs have no workbook.
  const [{ pipeline }, { createGunzip }] = await Promise.all([import('node:stream'), import('node:zlib')]);
  // With room for the next chunk, that one is inflated while this one is read.
  const options = { chunkSize: CHUNK_BYTES, readableHighWaterMark: 2 * CHUNK_BYTES };
  // A failure reaches the reader too.
  yield* pipeline(pieces, createGunzip(options), () => {});
}
