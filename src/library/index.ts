// The package's public entry. Programs depend on every name and type here, so it only ever grows. Its types
// are spelt out, not imported, so that the engine's own can change and the declarations stay one file.
import { convertBytes, streamTransformer } from './convert';
import { describeFailure } from './failure';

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
}

/** Each option means what the command line's flag of the same name does, and has the same default. */
export interface Options {
  inputEncoding?: string;
  outputEncoding?: string;
  fallback?: '[U+XXXX]' | '?' | '〓' | 'Drop' | '&#xXXXX;';
  rules?: readonly Rule[];
  /** Its extension chooses the format, as in `roster.csv` or `roster.xlsx`. Nothing is read from disk. */
  fileName?: string;
  format?: 'auto' | 'text' | 'csv' | 'html' | 'xml';
  delimiter?: string;
  newline?: 'keep' | 'crlf' | 'lf';
  bom?: boolean;
  onInvalid?: 'stop' | 'mark';
  builtin?: boolean;
  strict?: boolean;
  sheet?: string;
}

/** One row of the log. Lines and columns count from 1 in the input, columns in code points. */
export interface Change {
  line: number;
  column: number;
  field: string;
  kind: 'cleanup' | 'rule' | 'builtin' | 'fallback' | 'invalid' | 'quote';
  before: string;
  after: string;
  reason: string;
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
}

export interface StreamOptions extends Omit<Options, 'sheet'> {
  /** A stream cannot be read twice, so it is not detected. */
  inputEncoding: string;
  onChange?(change: Change): void;
  /** Called when the input has ended. */
  onWarning?(warning: Warning): void;
}

/** `code` is the one that the command line's `--json` gives. The message is English. */
export class MojimoriError extends Error {
  override readonly name = 'MojimoriError';
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

function rethrow(error: unknown): never {
  const failure = describeFailure(error);
  throw failure ? new MojimoriError(failure.code, failure.message) : error;
}

/** Converts bytes that are all in memory. Rejects with a `MojimoriError`. */
export function convert(input: Uint8Array, options: Options = {}): Promise<Result> {
  return convertBytes(input, options).catch(rethrow);
}

/** Converts a stream with flat memory. Its output is complete only if it ends without an error. */
export function createConvertStream(options: StreamOptions): TransformStream<Uint8Array, Uint8Array> {
  const { transform, flush } = streamTransformer(options);
  return new TransformStream({
    transform: (chunk, controller) => transform(chunk, controller).catch(rethrow),
    flush: (controller) => flush(controller).catch(rethrow),
  });
}
