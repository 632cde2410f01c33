import {
  BUILTIN_CATEGORIES,
  CELL_MODES,
  CELL_NEWLINES,
  CLEANUP_STEPS,
  type ConvertOptions,
  EBCDIC_NEWLINES,
  FALLBACKS,
  FORMATS,
  NEWLINES,
  ON_INVALID,
  OUTPUT_FORMATS,
  QUOTING,
} from '../engine/options';

type OptionType =
  | { kind: 'encoding'; /** A value that is offered beside the encodings. */ blank?: 'auto' | '' }
  | { kind: 'choice'; values: readonly string[] }
  /** Any number of `values`, written with commas on the command line. */
  | { kind: 'list'; values: readonly string[] }
  | { kind: 'flag' }
  /** Names with their values. The flag is repeated, as in `--set a=1 --set b=2`. */
  | { kind: 'pairs'; argument: string }
  /** The host supplies it, and nothing stores it. */
  | { kind: 'supplied' }
  | { kind: 'text'; /** Names the value in the help. */ argument: string };

/**
 * `main` is always on screen, `workbook` appears with a workbook, and the form folds the others away.
 * `columns` is set through a destination and its columns, `gaiji` among the stored tables, and `derived` has
 * no control or flag of its own.
 */
export type OptionGroup =
  | 'main'
  | 'format'
  | 'replacement'
  | 'cleanup'
  | 'destination'
  | 'table'
  | 'columns'
  | 'gaiji'
  | 'markup'
  | 'workbook'
  | 'derived';

export type OptionSpec = OptionType & { group: OptionGroup };

/**
 * One entry per conversion option. The form, the CLI and profiles are all built from it: the key
 * `onInvalid` is the flag `--on-invalid` and the profile key `OnInvalid`. Its words are the messages
 * `option.<key>` (label), `option.<key>.help`, and `option.<key>.<value>` for each listed value.
 */
export const OPTION_SCHEMA: Record<keyof ConvertOptions, OptionSpec> = {
  inputEncoding: { kind: 'encoding', blank: 'auto', group: 'main' },
  outputEncoding: { kind: 'encoding', group: 'main' },
  fallback: { kind: 'choice', values: FALLBACKS, group: 'main' },
  format: { kind: 'choice', values: FORMATS, group: 'format' },
  delimiter: { kind: 'text', argument: 'C', group: 'format' },
  quotes: { kind: 'flag', group: 'format' },
  newline: { kind: 'choice', values: NEWLINES, group: 'format' },
  ebcdicNewline: { kind: 'choice', values: EBCDIC_NEWLINES, group: 'format' },
  bom: { kind: 'flag', group: 'format' },
  onInvalid: { kind: 'choice', values: ON_INVALID, group: 'replacement' },
  fallbackText: { kind: 'text', argument: 'TEXT', group: 'replacement' },
  fallbackBytes: { kind: 'text', argument: 'HEX', group: 'replacement' },
  fallbackEncoding: { kind: 'encoding', blank: '', group: 'replacement' },
  strict: { kind: 'flag', group: 'replacement' },
  verify: { kind: 'flag', group: 'replacement' },
  builtin: { kind: 'flag', group: 'replacement' },
  builtinOff: { kind: 'list', values: BUILTIN_CATEGORIES, group: 'replacement' },
  wideSymbols: { kind: 'flag', group: 'replacement' },
  clean: { kind: 'list', values: CLEANUP_STEPS, group: 'cleanup' },
  fields: { kind: 'text', argument: 'COLUMNS', group: 'cleanup' },
  repertoire: { kind: 'text', argument: 'NAME-OR-FILE', group: 'destination' },
  repertoireCharacters: { kind: 'text', argument: 'TEXT', group: 'derived' },
  gaiji: { kind: 'text', argument: 'NAME-OR-FILE', group: 'gaiji' },
  outputGaiji: { kind: 'text', argument: 'NAME-OR-FILE', group: 'gaiji' },
  maxBytes: { kind: 'text', argument: 'COLUMN=N,…', group: 'destination' },
  fixedWidth: { kind: 'text', argument: 'N,N,…', group: 'destination' },
  fromFixedWidth: { kind: 'text', argument: 'N,N,…', group: 'destination' },
  references: { kind: 'flag', group: 'markup' },
  decodeEntities: { kind: 'flag', group: 'markup' },
  sheet: { kind: 'text', argument: 'NAME', group: 'workbook' },
  allSheets: { kind: 'flag', group: 'workbook' },
  cells: { kind: 'choice', values: CELL_MODES, group: 'workbook' },
  skipHidden: { kind: 'flag', group: 'workbook' },
  fillMerged: { kind: 'flag', group: 'workbook' },
  keepHidden: { kind: 'flag', group: 'workbook' },
  destination: { kind: 'text', argument: 'NAME-OR-PATH', group: 'columns' },
  map: { kind: 'pairs', argument: 'COLUMN=A+B', group: 'columns' },
  set: { kind: 'pairs', argument: 'COLUMN=VALUE', group: 'columns' },
  headerRow: { kind: 'text', argument: 'auto|N|none', group: 'table' },
  skipLines: { kind: 'text', argument: 'N,N-N,…', group: 'table' },
  key: { kind: 'text', argument: 'COLUMNS', group: 'table' },
  outputDelimiter: { kind: 'text', argument: 'C', group: 'table' },
  quote: { kind: 'choice', values: QUOTING, group: 'table' },
  cellNewline: { kind: 'choice', values: CELL_NEWLINES, group: 'table' },
  outputFormat: { kind: 'choice', values: OUTPUT_FORMATS, group: 'table' },
  table: { kind: 'supplied', group: 'derived' },
  gaijiTable: { kind: 'supplied', group: 'derived' },
  outputGaijiTable: { kind: 'supplied', group: 'derived' },
  edits: { kind: 'supplied', group: 'derived' },
  fallbackChosen: { kind: 'supplied', group: 'derived' },
};

/** The options that people choose. */
export const OPTION_KEYS = (Object.keys(OPTION_SCHEMA) as (keyof ConvertOptions)[]).filter(
  (key) => OPTION_SCHEMA[key].kind !== 'supplied',
);
