import { type ConvertOptions, FALLBACKS, FORMATS, NEWLINES, ON_INVALID } from '../engine/convert/options';

type OptionType =
  | { kind: 'encoding'; /** A value that is offered beside the encodings. */ blank?: 'auto' | '' }
  | { kind: 'choice'; values: readonly string[] }
  /** Any number of `values`, written with commas on the command line. */
  | { kind: 'list'; values: readonly string[] }
  | { kind: 'flag' }
  | { kind: 'text'; /** Names the value in the help. */ argument: string };

/** `main` is always on screen; the form folds the other groups away. */
export type OptionGroup = 'main' | 'format' | 'replacement';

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
  newline: { kind: 'choice', values: NEWLINES, group: 'format' },
  bom: { kind: 'flag', group: 'format' },
  onInvalid: { kind: 'choice', values: ON_INVALID, group: 'replacement' },
  builtin: { kind: 'flag', group: 'replacement' },
  strict: { kind: 'flag', group: 'replacement' },
};

export const OPTION_KEYS = Object.keys(OPTION_SCHEMA) as (keyof ConvertOptions)[];
