/** Node's `DecompressionStream` wakes another thread for each 16 KiB, which is slow. Larger chunks gain nothing more. */
const CHUNK_BYTES = 48 << 10;

export async function* gunzip(pieces: Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  // Loaded here, since most runs have no workbook.
  const [{ pipeline }, { createGunzip }, { setFlagsFromString }] = await Promise.all([
    import('node:stream'),
    import('node:zlib'),
    import('node:v8'),
  ]);
  // A large part means many short-lived cells. If a collection falls within their first batch, V8 takes them
  // for long-lived and makes all later ones in its old generation, which costs 100 MB.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // With room for the next chunk, that one is inflated while this one is read.
  const options = { chunkSize: CHUNK_BYTES, readableHighWaterMark: 2 * CHUNK_BYTES };
  // A failure reaches the reader too.
  yield* pipeline(pieces, createGunzip(options), () => {});
}
