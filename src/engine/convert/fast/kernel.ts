import { KERNEL_CODES } from '../../io';
import type { NewlineCounts } from '../../text/position';

/**
 * Takes input codes straight to output bytes. An entry has up to three bytes, lowest first, and their
 * count in the top byte. 0 sends the line to a slower path.
 */
export interface KernelTables {
  /**
   * How the input is read: as UTF-8, as codes of one or two bytes, as pairs of one-byte codes, or as decoded
   * UTF-16 units. The first two copy printable ASCII as it is, four bytes at a time.
   */
  readonly reads: 'utf-8' | 'codes' | 'pairs' | 'units';
  /** By byte, or by unit below 0x80. */
  readonly single: Int32Array;
  /**
   * By `trail << 8 | lead` for codes and pairs, else by code point. Two-byte UTF-8 is at `TWO_BYTE_BASE`, so that
   * overlong forms find 0. For units and pairs, CR, LF and the quote are 0 here.
   */
  readonly wide: Int32Array;
  /** The CSV delimiter, or -1 where quotes mean nothing. */
  readonly delimiter: number;
  /** Whether a line whose quoting may have two readings goes to the careful path, which warns of it. */
  readonly watchesQuoting: boolean;
  readonly newline: 'keep' | 'crlf' | 'lf';
}

export const TWO_BYTE_BASE = 0x10000;
export const WIDE_ENTRIES = TWO_BYTE_BASE + 0x800;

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
  const END_MARK = 0x1a;
  const BACKSLASH = 0x5c;
  const inputUnits = new Uint16Array(KERNEL_CODES + 8);
  const inputBytes = new Uint8Array(inputUnits.buffer);
  const input = new DataView(inputUnits.buffer);
  // A code gives at most four bytes: LF to CRLF in UTF-16.
  const outputBytes = new Uint8Array(KERNEL_CODES * 4 + 32);
  const output = new DataView(outputBytes.buffer);
  const single = new Int32Array(0x100);
  const wide = new Int32Array(WIDE_ENTRIES);
  // `mayOpenAt` is where a quote opens without a delimiter before it: at the start of the line, or just
  // after a closing quote.
  const line = { start: 0, written: 0, limit: 0, quoted: 0, mayOpenAt: 0, delimiter: 0, watches: 0 };
  // By the input's line end: how often it was met, and the two entries to write for it.
  const [lf, cr, crlf] = [0, 1, 2].map(() => ({ count: 0, first: 0, second: 0 }));
  const loaded: { tables?: KernelTables; input?: ArrayLike<number> } = {};

  const put = (packed: number, at: number): number => {
    output.setInt32(at, packed, true);
    return (at + (packed >> 24)) | 0;
  };

  /**
   * How many of the word's first bytes are ASCII that is simply copied. The answer comes from branches and
   * not from arithmetic, so that the processor can go on before the word has arrived.
   */
  const plainBytes = (word: number): number => {
    // The top bit of each byte that is not ASCII, is below 0x0E, or is a quote. A borrow can only set
    // bits above a true one, so the lowest is exact.
    const special = (word | (word - 0x0e0e0e0e) | ((word ^ 0x22222222) - 0x01010101)) & 0x80808080;
    if (special === 0) return 4;
    if ((special & 0x80) !== 0) return 0;
    if ((special & 0x8000) !== 0) return 1;
    return (special & 0x800000) !== 0 ? 2 : 3;
  };

  const passNewline = (newline: typeof lf, next: number, o: number): true => {
    newline.count = (newline.count + 1) | 0;
    line.start = line.mayOpenAt = next | 0;
    line.written = put(newline.second, put(newline.first, o));
    return true;
  };

  /** Writes the line end at `i`, and moves `line` past it. False if the line cannot end here. */
  const endLine = (code: number, after: number, i: number, o: number): boolean => {
    if (line.quoted === 1 || i >= line.limit) return false;
    if (code === LF) return passNewline(lf, i + 1, o);
    // A CR at the very end may be half of a CRLF.
    if (i + 1 >= line.limit) return false;
    return after === LF ? passNewline(crlf, i + 2, o) : passNewline(cr, i + 1, o);
  };

  const closesPlainly = (before: number, after: number): boolean =>
    before !== BACKSLASH && (after === line.delimiter || after === CR || after === LF || after === QUOTE);

  /** False if the line is one for the careful path. */
  const passQuote = (i: number, before: number, after: number): boolean => {
    if (line.quoted === 1) {
      line.mayOpenAt = i + 1;
      line.quoted = 0;
      return line.watches === 0 || closesPlainly(before, after);
    }
    if (line.delimiter < 0) return true;
    if (before !== line.delimiter && i !== line.mayOpenAt) return line.watches === 0 && before !== END_MARK;
    line.quoted = 1;
    return true;
  };

  // Each reader converts one line, or gives false. A call per line keeps them out of on-stack replacement,
  // whose code does not know the buffers. They differ only in how they read a longer code: sharing more
  // would take helpers too large for the compiler to inline.
  const readUtf8 = (): boolean => {
    for (let i = line.start | 0, o = line.written | 0; ;) {
      const word = input.getInt32(i, true);
      if ((word & 0xc0c0f0) === 0x8080e0) {
        const packed = wide[((word & 0x0f) << 12) | ((word >> 2) & 0xfc0) | ((word >> 16) & 0x3f)];
        if (packed === 0) return false;
        o = put(packed, o);
        i = (i + 3) | 0;
        continue;
      }
      output.setInt32(o, word, true);
      const plain = plainBytes(word);
      if (plain !== 0) {
        i = (i + plain) | 0;
        o = (o + plain) | 0;
      } else if ((word & 0x80) === 0) {
        const code = word & 0x7f;
        if (code === LF || code === CR) return endLine(code, (word >> 8) & 0xff, i, o);
        if (single[code] === 0) return false;
        if (code === QUOTE && !passQuote(i, inputBytes[(i - 1) & 0xffff], (word >> 8) & 0xff)) return false;
        o = put(single[code], o);
        i = (i + 1) | 0;
      } else {
        const packed = wide[0x10000 | ((word & 0x1f) << 6) | ((word >> 8) & 0x3f)];
        if ((word & 0xc0e0) !== 0x80c0 || packed === 0) return false;
        o = put(packed, o);
        i = (i + 2) | 0;
      }
    }
  };

  const readCodes = (): boolean => {
    for (let i = line.start | 0, o = line.written | 0; ;) {
      const word = input.getInt32(i, true);
      if ((word & 0x80) !== 0) {
        const double = wide[word & 0xffff];
        if (double !== 0) {
          o = put(double, o);
          i = (i + 2) | 0;
        } else {
          if (single[word & 0xff] === 0) return false;
          o = put(single[word & 0xff], o);
          i = (i + 1) | 0;
        }
        continue;
      }
      output.setInt32(o, word, true);
      const plain = plainBytes(word);
      if (plain !== 0) {
        i = (i + plain) | 0;
        o = (o + plain) | 0;
      } else {
        const code = word & 0x7f;
        if (code === LF || code === CR) return endLine(code, (word >> 8) & 0xff, i, o);
        if (single[code] === 0) return false;
        if (code === QUOTE && !passQuote(i, inputBytes[(i - 1) & 0xffff], (word >> 8) & 0xff)) return false;
        o = put(single[code], o);
        i = (i + 1) | 0;
      }
    }
  };

  /** Two single bytes per look-up, so that an accent here and there costs no branch. */
  const readPairs = (): boolean => {
    for (let i = line.start | 0, o = line.written | 0; ;) {
      const word = input.getInt32(i, true);
      const first = wide[word & 0xffff];
      const second = wide[word >>> 16];
      if (first !== 0) {
        o = put(first, o);
        i = (i + 2) | 0;
        if (second === 0) continue;
        o = put(second, o);
        i = (i + 2) | 0;
      } else {
        const code = word & 0xff;
        if (code === LF || code === CR) return endLine(code, (word >> 8) & 0xff, i, o);
        if (single[code] === 0) return false;
        if (code === QUOTE && !passQuote(i, inputBytes[(i - 1) & 0xffff], (word >> 8) & 0xff)) return false;
        o = put(single[code], o);
        i = (i + 1) | 0;
      }
    }
  };

  const readUnits = (): boolean => {
    for (let i = line.start | 0, o = line.written | 0; ;) {
      const low = input.getInt32(i << 1, true);
      const high = input.getInt32((i << 1) + 4, true);
      const first = wide[low & 0xffff];
      const second = wide[low >>> 16];
      const third = wide[high & 0xffff];
      const fourth = wide[high >>> 16];
      if (first !== 0) {
        o = put(first, o);
        i = (i + 1) | 0;
        if (second === 0) continue;
        o = put(second, o);
        i = (i + 1) | 0;
        if (third === 0) continue;
        o = put(third, o);
        i = (i + 1) | 0;
        if (fourth === 0) continue;
        o = put(fourth, o);
        i = (i + 1) | 0;
      } else {
        if ((low & 0xff80) !== 0) return false;
        const code = low & 0x7f;
        if (code === LF || code === CR) return endLine(code, low >>> 16, i, o);
        if (single[code] === 0) return false;
        if (code === QUOTE && !passQuote(i, inputUnits[(i - 1) & 0xffff], low >>> 16)) return false;
        o = put(single[code], o);
        i = (i + 1) | 0;
      }
    }
  };

  const readers = { 'utf-8': readUtf8, codes: readCodes, pairs: readPairs, units: readUnits };

  return (tables, codes, start, end) => {
    if (loaded.tables !== tables) {
      single.set(tables.single);
      wide.set(tables.wide);
      line.delimiter = tables.delimiter;
      line.watches = Number(tables.watchesQuoting);
      const chosen = { keep: undefined, crlf: [single[CR], single[LF]], lf: [0, single[LF]] }[tables.newline];
      [lf.first, lf.second] = chosen ?? [0, single[LF]];
      [cr.first, cr.second] = chosen ?? [0, single[CR]];
      [crlf.first, crlf.second] = chosen ?? [single[CR], single[LF]];
      loaded.tables = tables;
    }
    const copy = tables.reads === 'units' ? inputUnits : inputBytes;
    if (loaded.input !== codes) copy.set(codes);
    loaded.input = codes;
    line.start = line.mayOpenAt = start;
    line.written = 0;
    lf.count = cr.count = crlf.count = 0;
    line.limit = end;
    line.quoted = 0;
    const readLine = readers[tables.reads];
    // No code has LF inside it, so one at the end stops every reader, and they need not check their position.
    const atEnd = copy[end];
    copy[end] = LF;
    while (readLine());
    copy[end] = atEnd;
    return {
      end: line.start,
      output: outputBytes.subarray(0, line.written),
      crlf: crlf.count,
      lf: lf.count,
      cr: cr.count,
    };
  };
}

export const copyCleanLines = createKernel();
