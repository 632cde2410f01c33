/** How the language models see a code unit: folded to a symbol, which belongs to a class. */

/** Each class, with the bits that it takes to name one of its members when nothing more is known. */
const MEMBER_BITS = {
  separator: 0,
  digit: 0,
  lower: 5,
  upper: 5,
  punctuation: 4,
  control: 6,
  latinLower: 7,
  latinUpper: 7,
  otherLower: 7,
  otherUpper: 7,
  caseless: 8,
  symbol: 8,
  wideSymbol: 8,
  hiragana: 6,
  katakana: 6,
  halfKana: 6,
  halfKanaMark: 3,
  han: 14,
  hangul: 13,
  unassigned: 13,
} as const;

type ClassName = keyof typeof MEMBER_BITS;
const CLASS_NAMES = Object.keys(MEMBER_BITS) as ClassName[];
export const CLASS_COUNT = CLASS_NAMES.length;
export const CLASS_MEMBER_BITS: readonly number[] = Object.values(MEMBER_BITS);

/** The first match counts. Gaiji stand in for kanji, so they are classed with them. */
const PATTERNS: readonly (readonly [ClassName, RegExp])[] = [
  ['separator', / /],
  ['digit', /0/],
  ['lower', /[a-z]/],
  ['upper', /[A-Z]/],
  ['punctuation', /[!-~]/],
  ['control', /\p{Cc}/u],
  ['hiragana', /[ぁ-ゞ]/],
  ['katakana', /[ァ-ヾ]/],
  ['halfKanaMark', /[｡-･ﾞﾟ]/],
  ['halfKana', /[ｦ-ﾝ]/],
  ['han', /[々\ue000-\ue757\uf900-\ufaff]/],
  ['wideSymbol', /[\u2460-\u24ff\u25a0-\u26ff\u3000-\u33ff\uff01-\uffe6]/],
  ['symbol', /[ªºµ\p{P}\p{S}\p{N}\p{Z}\p{Cf}]/u],
  ['latinLower', /(?=\p{Ll})\p{sc=Latin}/u],
  ['latinUpper', /\p{sc=Latin}/u],
  ['otherLower', /\p{Ll}/u],
  ['otherUpper', /\p{Lu}/u],
  ['caseless', /[\p{L}\p{M}]/u],
];

/** Classes plus one, filled in as symbols are met. */
const knownClasses = new Uint8Array(0x10000)
  .fill(CLASS_NAMES.indexOf('han') + 1, 0x3400, 0xa000)
  .fill(CLASS_NAMES.indexOf('hangul') + 1, 0xac00, 0xd7a4)
  // A surrogate pair, most often an emoji or a rare kanji, costs what two symbols do.
  .fill(CLASS_NAMES.indexOf('wideSymbol') + 1, 0xd800, 0xe000);

function classify(symbol: number): number {
  const character = String.fromCharCode(symbol);
  const name = PATTERNS.find(([, pattern]) => pattern.test(character))?.[0] ?? 'unassigned';
  return (knownClasses[symbol] = CLASS_NAMES.indexOf(name) + 1);
}

export function classOf(symbol: number): number {
  return (knownClasses[symbol] || classify(symbol)) - 1;
}

export const SEPARATOR = 0x20;

/** All digits are one symbol, and so are all separators, so that prose teaches a model about CSV too. */
const ASCII_SYMBOLS = Uint8Array.from({ length: 0x80 }, (_, unit) => {
  const character = String.fromCharCode(unit);
  return /[\s,;"|]/.test(character) ? SEPARATOR : /\d/.test(character) ? 0x30 : unit;
});

export function symbolOf(unit: number): number {
  return unit < 0x80 ? ASCII_SYMBOLS[unit] : unit;
}
