/** Deflate expands up to 1,032 times, so about 32 MiB at most wait to be read. */
const STEP_BYTES = 1 << 15;
/** RFC 1952: deflate, no flags, no time. */
const GZIP_HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];

/** The entry as a gzip member, so that the host checks the CRC and the size too. */
export function* asGzip(packed: Uint8Array, crc: number, size: number): Generator<Uint8Array<ArrayBuffer>> {
  yield Uint8Array.from(GZIP_HEADER);
  for (let at = 0; at < packed.length; at += STEP_BYTES)
    yield new Uint8Array(packed.subarray(at, at + STEP_BYTES));
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, crc, true);
  trailer.setUint32(4, size, true);
  yield new Uint8Array(trailer.buffer);
}

/** Inflates with the host's zlib. Its errors differ by host, and say only that something failed. */
export async function* gunzipNatively(member: Iterable<Uint8Array<ArrayBuffer>>): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const pieces = member[Symbol.iterator]();
  let writing: Promise<void> | undefined = Promise.resolve();
  try {
    for (;;) {
      const reading = reader.read();
      // Node would queue hundreds of megabytes, so more is written only while nothing waits to be read.
      while (writing && !(await Promise.race([reading, writing]))) {
        const piece = pieces.next();
        // A failure reaches the reader too.
        const written = (piece.done ? writer.close() : writer.write(piece.value)).catch(() => {});
        writing = piece.done ? undefined : written;
      }
      const { value } = await reading;
      if (!value) return;
      yield value;
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}
