import { KERNEL_CODES } from '../../io';
import type { NewlineCounts } from '../../text/position';

/**
 * An entry has a unit's output as in `KernelTables`, and these marks above the count. The loop has their values as
 * literals.
 */
export const MARKS = {
  /** The unit is never simply copied. */
  stop: 1 << 26,
  delimiter: 1 << 27,
  /** A clean-up step may change it: wherever it is, at either end of a value, or before another of its kind. */
  anywhere: 1 << 28,
  atEdge: 1 << 29,
  inRun: 1 << 30,
};

/** What holds for the fields of one file. Plain text has one field a line. */
export interface FieldTables {
  /** By UTF-16 unit. */
  readonly entries: Int32Array;
  /** Or -1. */
  readonly delimiter: number;
  readonly quotes: boolean;
  readonly newline: 'keep' | 'crlf' | 'lf';
  /** By field number: the clean-up marks that count, and the most bytes. The last entries serve all further fields. */
  readonly marks: Int32Array;
  readonly byteLimits: Int32Array;
  /** By unit: the one or two units, lowest first, that the kernel may write for it where clean-up counts. Else 0. */
  readonly substitutes: Int32Array;
  /** Whether to give up all of a line that has a field to change. */
  readonly wholeLines: boolean;
}

/** How far the kernel got: always to the start of a field. It is valid until the kernel runs again. */
export interface CleanFields extends NewlineCounts {
  end: number;
  field: number;
  /** Where the last line starts, or the run itself if it passed no line end. */
  lineStart: number;
  output: Uint8Array;
  /** For each substitute, `SUBSTITUTION_WORDS`: the unit, line ends passed, units since `lineStart`, field, offset. */
  readonly substitutions: Int32Array;
  substitutionWords: number;
}

export const SUBSTITUTION_WORDS = 5;

/**
 * Converts whole fields from `start`, where field number `field` begins, for as long as only `substitutes` change
 * them, they keep their limits, and their only quotes are a plain pair around them. `units` must not change between
 * calls that pass the same object.
 */
export type FieldKernel = (
  tables: FieldTables,
  units: Uint16Array,
  start: number,
  end: number,
  field: number,
) => CleanFields;

/** Like the line kernel, and for its reasons, the loop works on its closure's buffers and on literals. */
function createFieldKernel(): FieldKernel {
  const LF = 0x0a;
  const CR = 0x0d;
  const QUOTE = 0x22;
  const BACKSLASH = 0x5c;
  const input = new Uint16Array(KERNEL_CODES + 8);
  const inputView = new DataView(input.buffer);
  const outputBytes = new Uint8Array(KERNEL_CODES * 6 + 32);
  const substitutions = new Int32Array(KERNEL_CODES * SUBSTITUTION_WORDS);
  const output = new DataView(outputBytes.buffer);
  const entries = new Int32Array(0x10000);
  const run: CleanFields = {
    end: 0,
    field: 0,
    lineStart: 0,
    output: outputBytes,
    substitutions,
    substitutionWords: 0,
    crlf: 0,
    lf: 0,
    cr: 0,
  };
  const written = { byField: 0, byLine: 0 };
  const loaded: { tables?: FieldTables; units?: Uint16Array } = {};

  const put = (entry: number, at: number): number => {
    output.setInt32(at, entry, true);
    return (at + ((entry >> 24) & 3)) | 0;
  };

  const noteSubstitution = (words: number, i: number, o: number): number => {
    substitutions[words] = input[i];
    substitutions[words + 1] = run.crlf + run.lf + run.cr;
    substitutions[words + 2] = i - run.lineStart;
    substitutions[words + 3] = run.field;
    substitutions[words + 4] = o;
    return (words + 5) | 0;
  };

  /** False if no line ends at `i`. A CR at the very end may be half of a CRLF. */
  const endLine = (newline: FieldTables['newline'], i: number, o: number, limit: number): boolean => {
    const hasCr = input[i] === CR;
    if (hasCr ? i + 1 >= limit : input[i] !== LF) return false;
    const hasLf = !hasCr || input[i + 1] === LF;
    if (hasCr && hasLf) run.crlf++;
    else if (hasCr) run.cr++;
    else run.lf++;
    if (newline === 'keep' ? hasCr : newline === 'crlf') o = put(entries[CR], o);
    written.byField = written.byLine = hasLf || newline !== 'keep' ? put(entries[LF], o) : o;
    run.end = run.lineStart = i + (hasCr && hasLf ? 2 : 1);
    run.field = 1;
    return true;
  };

  /** Converts up to the next line, or gives false. A call per line keeps it out of on-stack replacement. */
  const readLine = (tables: FieldTables, limit: number): boolean => {
    const { delimiter, quotes, marks, byteLimits, substitutes } = tables;
    const lastRule = (marks.length - 1) | 0;
    for (let i = run.end | 0, o = written.byField | 0; ;) {
      const rule = run.field < lastRule ? run.field : lastRule;
      const counted = marks[rule];
      const isQuoted = quotes && input[i] === QUOTE;
      if (isQuoted) {
        o = put(entries[QUOTE], o);
        i = (i + 1) | 0;
      }
      const first = i;
      const valueAt = o;
      const stops = (counted & 0x50000000) | (isQuoted ? 0x4000000 : 0xc000000);
      let words = run.substitutionWords | 0;
      for (;;) {
        const pair = inputView.getInt32(i << 1, true);
        const entry = entries[pair & 0xffff];
        const next = entries[pair >>> 16];
        const reasons = entry & stops;
        if (reasons === 0) {
          o = put(entry, o);
          i = (i + 1) | 0;
          if ((next & stops) !== 0) continue;
          o = put(next, o);
        } else if ((reasons & 0xc000000) !== 0) {
          break;
        } else if (reasons === 0x40000000 && (next & stops & 0x4c000000) !== 0x40000000) {
          o = put(entry, o);
        } else {
          const substitute = substitutes[pair & 0xffff];
          if (substitute === 0) return false;
          words = noteSubstitution(words, i, o);
          o = put(entries[substitute & 0xffff], o);
          if (substitute >>> 16 !== 0) o = put(entries[substitute >>> 16], o);
        }
        i = (i + 1) | 0;
      }
      if (i > first && ((entries[input[first]] | entries[input[(i - 1) | 0]]) & counted & 0x20000000) !== 0)
        return false;
      if (o - valueAt > byteLimits[rule]) return false;
      if (isQuoted) {
        if (input[i] !== QUOTE || input[i - 1] === BACKSLASH) return false;
        o = put(entries[QUOTE], o);
        i = (i + 1) | 0;
      }
      if (i >= limit) return false;
      if (input[i] !== delimiter) {
        if (!endLine(tables.newline, i, o, limit)) return false;
        run.substitutionWords = words;
        return true;
      }
      run.substitutionWords = words;
      written.byField = o = put(entries[delimiter], o);
      run.end = i = (i + 1) | 0;
      run.field++;
    }
  };

  return (tables, units, start, end, field) => {
    if (loaded.tables?.entries !== tables.entries) entries.set(tables.entries);
    if (loaded.units !== units) input.set(units);
    loaded.tables = tables;
    loaded.units = units;
    run.end = run.lineStart = start;
    run.field = field;
    run.crlf = run.lf = run.cr = run.substitutionWords = written.byField = written.byLine = 0;
    // An LF at the end stops the loop, which therefore need not check its position.
    const atEnd = input[end];
    input[end] = LF;
    while (readLine(tables, end));
    input[end] = atEnd;
    if (tables.wholeLines) {
      run.end = run.lineStart;
      run.field = 1;
    }
    if (run.end > start)
      run.output = outputBytes.subarray(0, tables.wholeLines ? written.byLine : written.byField);
    return run;
  };
}

export const copyCleanFields = createFieldKernel();
