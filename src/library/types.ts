// The package's public types, which only ever grow. They are spelt out, not imported, so that the engine's own
// can change and the declarations need no file of the engine.

/** Bytes, in any of the platform's forms. A `File`'s name is the default `fileName` of `convert`. */
export type Input = ArrayBufferLike | ArrayBufferView | Blob;

/** An entry of a rule file. */
export interface Rule {
  Source: string;
  Target: string;
  Enabled?: boolean;
  RuleType?: 'Character' | 'String';
  MatchType?: 'Contains' | 'Exact';
  Priority?: number;
  When?: 'Always' | 'Unmappable';
  IgnoreCase?: boolean;
  WholeWord?: boolean;
  /** The columns that it is limited to, as in `2,住所`. */
  Columns?: string;
}

/** Each option means what the command line's flag of the same name does, and has the same default. */
export interface Options {
  inputEncoding?: string;
  outputEncoding?: string;
  fallback?: '[U+XXXX]' | '?' | '〓' | 'Drop' | '&#xXXXX;';
  rules?: readonly Rule[];
  /** Its extension chooses the format, as in `roster.csv`. A workbook is known without it. Nothing is read from disk. */
  fileName?: string;
  format?: 'auto' | 'text' | 'csv' | 'html' | 'xml' | 'zengin';
  delimiter?: string;
  newline?: 'keep' | 'crlf' | 'lf';
  bom?: boolean;
  onInvalid?: 'stop' | 'mark';
  builtin?: boolean;
  strict?: boolean;
  sheet?: string;
  /** Opens an encrypted workbook. It is in no result, log or error. */
  password?: string;
  /** A built-in destination's name, or what a destination file holds. The other options override it. */
  destination?: string | object;
  map?: Readonly<Record<string, string>>;
  set?: Readonly<Record<string, string>>;
  headerRow?: 'auto' | 'none' | number;
  skipLines?: string;
  skipHidden?: boolean;
  keepHidden?: boolean;
}

/** One row of the log. Lines and columns count from 1 in the input, columns in code points. */
export interface Change {
  line: number;
  column: number;
  field: string;
  kind: 'cleanup' | 'rule' | 'builtin' | 'fallback' | 'invalid' | 'quote' | 'edit' | 'format' | 'gaiji';
  before: string;
  after: string;
  reason: string;
}

/** Something in the data that a person has to settle. */
export interface Finding {
  /** Where the row starts. */
  line: number;
  field: string;
  /** The output column's name, if there is one. */
  name: string | null;
  code: string;
  value: string;
  suggestion: string | null;
  message: string;
}

export interface Warning {
  code: string;
  message: string;
}

export interface Result {
  bytes: Uint8Array;
  /** The canonical name, which tells what `auto` chose. */
  inputEncoding: string;
  changes: Change[];
  /** The changes as the CSV that `mojimori restore` reads. Empty if nothing changed. */
  log: Uint8Array;
  warnings: Warning[];
  /** For a Zengin bank file: the payments of each group that was read, and those that were written. */
  zengin?: { read?: Payments[]; written?: Payments };
}

export interface Payments {
  /** 21 総合振込, 11 給与, 12 賞与 or 91 口座振替. */
  kind: string;
  count: number;
  /** In yen. */
  total: number;
  /** The header record's values, by the names that `set` takes. */
  header: Record<string, string>;
}

export interface StreamOptions extends Omit<Options, 'sheet' | 'password'> {
  /** A stream cannot be read twice, so it is not detected. */
  inputEncoding: string;
  onChange?(change: Change): void;
  /** Called when the input has ended. */
  onWarning?(warning: Warning): void;
}
