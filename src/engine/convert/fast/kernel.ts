import type { NewlineCounts } from '../report';

/**
 * Takes input codes straight to output bytes. An entry has up to three bytes, lowest first, and their
 * count in the top byte. 0 sends the line to a slower path.
 */
export interface KernelTables {
  /** How the input is read: as UTF-8, as codes of one or two bytes, or as decoded UTF-16 units. */
  readonly reads: 'utf-8' | 'codes' | 'units';
  /** By byte, or by unit below 0x80. */
  readonly single: Int32Array;
  /**
   * By `trail << 8 | lead` for codes, else by code point. Two-byte UTF-8 is at `TWO_BYTE_BASE`, so that
   * overlong forms find 0. For units, CR, LF and the quote are 0 here.
   */
  readonly wide: Int32Array;
  /** Whether printable ASCII is written as it is read, which allows four bytes at a time. */
  readonly copiesAscii: boolean;
  /** The CSV delimiter, or -1 for plain text, where quotes mean nothing. */
  readonly delimiter: number;
  readonly newline: 'keep' | 'crlf' | 'lf';
}

export const TWO_BYTE_BASE = 0x10000;
export const WIDE_ENTRIES = TWO_BYTE_BASE + 0x800;
/** The most bytes or units that the kernel takes at a time. */
export const KERNEL_CODES = 1 << 16;

/** How far the kernel got: always to the end of a whole line. */
export interface CleanLines extends NewlineCounts {
  end: number;
  /** Valid until the kernel runs again. */
  output: Uint8Array;
}

/**
 * Converts whole lines of `input` from `start` for as long as nothing in them changes, counting line ends
 * and following quotes in the same loop. It stops before a line that ends inside quotes. `input` must not
 * change between calls that pass the same object.
 */
export type Kernel = (
  tables: KernelTables,
  input: Uint8Array | Uint16Array,
  start: number,
  end: number,
) => CleanLines;

/**
 * The loops work on buffers that are constants of one closure, and the input and the tables are copied in.
 * The compiler then knows each buffer's address and length, which makes the loops about twice as fast as
 * they are on arguments. For the same reason they use no imported constant.
 */
function createKernel(): Kernel {
  const LF = 0x0a;
  const CR = 0x0d;
  const QUOTE = 0x22;
  const inputUnits = new Uint16Array(KERNEL_CODES + 4);
  const inputBytes = new Uint8Array(inputUnits.buffer);
  const input = new DataView(inputUnits.buffer);
  // A code gives at most four bytes: LF to CRLF in UTF-16.
  const outputBytes = new Uint8Array(KERNEL_CODES * 4 + 32);
  const output = new DataView(outputBytes.buffer);
  const single = new Int32Array(0x100);
  const wide = new Int32Array(WIDE_ENTRIES);
  // `mayOpenAt` is where a quote opens without a delimiter before it: at the start of the line, or just
  // after a closing quote.
  const line = { start: 0, written: 0, quoted: false, mayOpenAt: 0, crlf: 0, lf: 0, cr: 0 };
  const style = { delimiter: 0, keepsNewlines: true, writesCr: false };
  const loaded: { tables?: KernelTables; input?: ArrayLike<number> } = {};

  const put = (packed: number, at: number): number => {
    output.setInt32(at, packed, true);
    return (at + (packed >> 24)) | 0;
  };

  /** Writes the line end at `i`, and moves `line` past it. False if the line cannot end here. */
  const endLine = (code: number, next: number, i: number, end: number, o: number): boolean => {
    // A CR at the very end may be half of a CRLF.
    if (line.quoted || (code === CR && i + 1 >= end)) return false;
    const isCrlf = code === CR && next === LF;
    if (isCrlf) line.crlf++;
    else if (code === LF) line.lf++;
    else line.cr++;
    if (style.keepsNewlines ? code === CR : style.writesCr) o = put(single[CR], o);
    if (!style.keepsNewlines || isCrlf || code === LF) o = put(single[LF], o);
    line.start = line.mayOpenAt = i + (isCrlf ? 2 : 1);
    line.written = o;
    return true;
  };

  const passQuote = (i: number, previous: number): void => {
    if (line.quoted) line.mayOpenAt = i + 1;
    line.quoted =
      !line.quoted && (previous === style.delimiter || (i === line.mayOpenAt && style.delimiter >= 0));
  };

  const readBytes = (isUtf8: boolean, notPlain: number, start: number, end: number): void => {
    let o = 0;
    for (let i = start | 0; i < end;) {
      const word = input.getInt32(i, true);
      if ((word & 0x80) !== 0) {
        let packed: number;
        if (!isUtf8) {
          packed = wide[word & 0xffff];
          i = (i + 2) | 0;
          if (packed === 0) {
            packed = single[word & 0xff];
            i = (i - 1) | 0;
          }
        } else if ((word & 0xc0c0f0) === 0x8080e0) {
          packed = wide[((word & 0x0f) << 12) | ((word >> 2) & 0xfc0) | ((word >> 16) & 0x3f)];
          i = (i + 3) | 0;
        } else if ((word & 0xc0e0) === 0x80c0) {
          packed = wide[0x10000 | ((word & 0x1f) << 6) | ((word >> 8) & 0x3f)];
          i = (i + 2) | 0;
        } else return;
        if (packed === 0) return;
        o = put(packed, o);
        continue;
      }

      // The top bit of each byte that is not ASCII, is below 0x0E, or is a quote. A borrow can only set
      // bits above a true one, so the lowest is exact.
      const special =
        (word | (word - 0x0e0e0e0e) | ((word ^ 0x22222222) - 0x01010101) | notPlain) & 0x80808080;
      output.setInt32(o, word, true);
      if (special === 0) {
        i = (i + 4) | 0;
        o = (o + 4) | 0;
      } else if ((special & 0x80) === 0) {
        const plain = (31 - Math.clz32(special & -special)) >> 3;
        i = (i + plain) | 0;
        o = (o + plain) | 0;
      } else {
        const byte = word & 0x7f;
        if (byte === LF || byte === CR) {
          if (!endLine(byte, (word >> 8) & 0xff, i, end, o)) return;
          i = line.start | 0;
          o = line.written | 0;
          continue;
        }
        if (single[byte] === 0) return;
        if (byte === QUOTE) passQuote(i, i > start ? inputBytes[i - 1] : LF);
        o = put(single[byte], o);
        i = (i + 1) | 0;
      }
    }
  };

  const readUnits = (start: number, end: number): void => {
    let o = 0;
    for (let i = start | 0; i < end;) {
      const unit = inputUnits[i];
      const packed = wide[unit];
      if (packed !== 0) {
        o = put(packed, o);
        const second = wide[inputUnits[(i + 1) | 0]];
        if (second === 0) {
          i = (i + 1) | 0;
          continue;
        }
        o = put(second, o);
        i = (i + 2) | 0;
      } else if (unit === QUOTE && single[QUOTE] !== 0) {
        passQuote(i, i > start ? inputUnits[i - 1] : LF);
        o = put(single[QUOTE], o);
        i = (i + 1) | 0;
      } else if ((unit === LF || unit === CR) && endLine(unit, inputUnits[i + 1], i, end, o)) {
        i = line.start | 0;
        o = line.written | 0;
      } else return;
    }
  };

  return (tables, codes, start, end) => {
    if (loaded.tables !== tables) {
      single.set(tables.single);
      wide.set(tables.wide);
      style.delimiter = tables.delimiter;
      style.keepsNewlines = tables.newline === 'keep';
      style.writesCr = tables.newline === 'crlf';
      loaded.tables = tables;
    }
    if (loaded.input !== codes) (tables.reads === 'units' ? inputUnits : inputBytes).set(codes);
    loaded.input = codes;
    line.start = line.mayOpenAt = start;
    line.written = line.crlf = line.lf = line.cr = 0;
    line.quoted = false;
    if (tables.reads === 'units') readUnits(start, end);
    else readBytes(tables.reads === 'utf-8', tables.copiesAscii ? 0 : -1, start, end);
    return {
      end: line.start,
      output: outputBytes.subarray(0, line.written),
      crlf: line.crlf,
      lf: line.lf,
      cr: line.cr,
    };
  };
}

export const copyCleanLines = createKernel();
