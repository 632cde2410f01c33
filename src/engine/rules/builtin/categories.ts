/** The parts of the built-in dictionary, each of which can be switched off. Profiles store these names. */
export const BUILTIN_CATEGORIES = [
  'twins',
  'composition',
  'selectors',
  'radicals',
  'compatibility',
  'invisible',
  'punctuation',
  'symbols',
  'accents',
  'kana',
  'variants',
] as const;

export type BuiltinCategory = (typeof BUILTIN_CATEGORIES)[number];
