export const FALLBACKS = ['[U+XXXX]', '?', '〓', 'Drop'] as const;
export const FORMATS = ['auto', 'text', 'csv'] as const;
export const NEWLINES = ['keep', 'crlf', 'lf'] as const;
export const ON_INVALID = ['stop', 'mark'] as const;

/** Everything that decides the output's bytes, apart from the user's rules. */
export interface ConvertOptions {
  /** An encoding's name or alias, or `auto`. */
  inputEncoding: string;
  outputEncoding: string;
  fallback: (typeof FALLBACKS)[number];
  /** `auto` goes by the file's extension. */
  format: (typeof FORMATS)[number];
  /** One character, `tab`, or empty to detect it. */
  delimiter: string;
  newline: (typeof NEWLINES)[number];
  /** False omits the BOM of an output encoding that has one. */
  bom: boolean;
  onInvalid: (typeof ON_INVALID)[number];
  /** Whether the built-in dictionary applies. */
  builtin: boolean;
  /** Fail if any character needs the fallback. */
  strict: boolean;
}

export const DEFAULT_OPTIONS: Readonly<ConvertOptions> = {
  inputEncoding: 'auto',
  outputEncoding: 'cp932',
  fallback: '[U+XXXX]',
  format: 'auto',
  delimiter: '',
  newline: 'keep',
  bom: true,
  onInvalid: 'stop',
  builtin: true,
  strict: false,
};
