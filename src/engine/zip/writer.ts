import { Deflate, type DeflateOptions, Zip, type ZipInputFile } from 'fflate';
import type { ByteSink } from '../io';
import { ProblemError } from '../problems/problem';
import { crc32 } from './crc';

/** Without ZIP64, which fflate does not write, counts have 16 bits and sizes 32. All ones is reserved. */
const MAX_ENTRIES = 0xfffe;
const MAX_BYTES = 0xfffffffe;
const DEFLATED = 8;
/** What the deflater gives depends on how its input is cut, so it always gets blocks of this size. */
const BLOCK_BYTES = 1 << 20;

export interface ZipWriterOptions {
  /** From 1, the fastest, to 9. The default is 6. */
  level?: DeflateOptions['level'];
  /** The time of every entry. The default is 1980-01-01 12:00, which reads the same in every time zone. */
  modified?: Date;
}

/** `bytes` is the size of one entry, or of the archive. */
export function checkFitsZip(entries: number, bytes: number): void {
  if (entries > MAX_ENTRIES || bytes > MAX_BYTES)
    throw new ProblemError({ code: 'download-zip-too-large', entries: MAX_ENTRIES, size: '4 GB' });
}

/**
 * Streams a ZIP to a sink, one deflated entry after another. The same names, contents and options give the
 * same bytes, in whatever pieces they are written. If it throws, the caller discards what the sink got.
 */
export class ZipWriter {
  private readonly zip: Zip;
  private readonly block = new Uint8Array(BLOCK_BYTES);
  private filled = 0;
  private entries = 0;
  /** The deflater is kept out of the file, which fflate holds on to until the end. */
  private current: { file: ZipInputFile; deflate: Deflate } | undefined;

  constructor(
    sink: ByteSink,
    private readonly options: ZipWriterOptions = {},
  ) {
    let written = 0;
    this.zip = new Zip((error, bytes) => {
      if (error) throw error;
      checkFitsZip(this.entries, (written += bytes.length));
      sink(bytes);
    });
  }

  /** Ends the entry before. The name has `/` between folders, and is stored as UTF-8 and flagged so. */
  startEntry(name: string): void {
    this.endEntry();
    checkFitsZip(++this.entries, 0);
    const { level = 6, modified = new Date(1980, 0, 1, 12) } = this.options;
    const file: ZipInputFile = { filename: name, compression: DEFLATED, mtime: modified, size: 0, crc: 0 };
    this.zip.add(file);
    this.current = { file, deflate: new Deflate({ level }, (data, last) => file.ondata!(null, data, last)) };
  }

  /** Adds to the entry that was started last. */
  readonly write: ByteSink = (bytes) => {
    for (let at = 0; at < bytes.length;) {
      if (this.filled === BLOCK_BYTES) this.deflateBlock(false);
      const piece = bytes.subarray(at, at + BLOCK_BYTES - this.filled);
      this.block.set(piece, this.filled);
      this.filled += piece.length;
      at += piece.length;
    }
  };

  end(): void {
    this.endEntry();
    this.zip.end();
  }

  private endEntry(): void {
    if (this.current) this.deflateBlock(true);
    this.current = undefined;
  }

  private deflateBlock(last: boolean): void {
    const { file, deflate } = this.current!;
    const bytes = this.block.subarray(0, this.filled);
    this.filled = 0;
    checkFitsZip(this.entries, (file.size += bytes.length));
    file.crc = crc32(bytes, file.crc);
    deflate.push(bytes, last);
  }
}
