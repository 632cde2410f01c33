/** The substitutes that Unicode's own mappings do not give. Each list is in order of preference. */

type List = ReadonlyMap<string, readonly string[]>;

/** Each row is some characters, then the substitutes that they share. */
function list(...rows: [characters: string, ...substitutes: string[]][]): List {
  return new Map(
    rows.flatMap(([characters, ...substitutes]) =>
      Array.from(characters, (character) => [character, substitutes] as const),
    ),
  );
}

/** JIS X 0201 has these where ASCII has the backslash and the tilde. */
export const JIS_ROMAN = list(['¥', '\\'], ['‾', '~']);

/** Not the invisible operators U+2061–2064: without its invisible plus, 1½ would be 11/2. */
export const INVISIBLE = list(
  ['\u00ad\u034f\u061c\u180e\u200b\u200c\u200d\u200e\u200f\u2060\ufeff', ''],
  ['\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069', ''],
);

export const SPACES = list(
  ['\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a', ' '],
  ['\u2028\u2029\u202f\u205f\u3000', ' '],
  [' ', '\u3000'],
);

/** No dot but a full stop becomes a full stop, which between digits would be a decimal point. */
export const PUNCTUATION = list(
  ['‘’‚‛′ʹʼ‹›', "'"],
  ['“”„‟″ʺ«»', '"'],
  ['〝', '“'],
  ['〞〟', '”'],
  ['‐‑‒–⁃−', '-'],
  ['—', '―', '-'],
  ['―', '—', '-'],
  ['⸺', '――'],
  ['〜∼', '~'],
  ['⁓〰', '〜', '～', '~'],
  ['˜', '~'],
  ['ˆ', '^'],
  ['‾', '￣', '¯'],
  ['‖∥', '||'],
  ['¦', '|'],
  ['⁄∕', '/'],
  ['∖', '\\'],
  ['∶', ':'],
  ['∗', '*'],
  ['…', '...'],
  ['⋯', '…'],
  ['‥', '..'],
  ['·•‧∙⋅', '・', '·'],
  ['・', '·'],
  ['゠', '＝'],
  ['⟨', '〈'],
  ['⟩', '〉'],
  ['〖', '【'],
  ['〗', '】'],
  ['〘', '〔'],
  ['〙', '〕'],
);

export const SYMBOLS = list(
  ['©', '(C)'],
  ['®', '(R)'],
  ['№', 'No.'],
  ['∑', 'Σ'],
  ['∏', 'Π'],
  ['∆', 'Δ'],
  ['≤', '≦', '<='],
  ['≥', '≧', '>='],
  ['≦', '≤', '<='],
  ['≧', '≥', '>='],
  ['〠〶', '〒'],
);

/** Latin letters that Unicode does not take apart. */
export const LETTERS: List = new Map(
  'ÆAE æae ŒOE œoe ßss ẞSS ØO øo ĐD đd ÐD ðd ÞTh þth ĦH ħh ıi ĿL ŀl ŁL łl ŦT ŧt'
    .split(' ')
    .map((pair) => [pair[0], [pair.slice(1)]]),
);

/** Usual spellings that are not right in every text. */
export const SPELLINGS = list(
  ['€', 'ユーロ', 'EUR'],
  ['¥￥', '円', 'JPY'],
  ['₩￦', 'ウォン', 'KRW'],
  ['£￡', 'GBP'],
  ['㎡', '平方メートル'],
  ['㎥', '立方メートル'],
  ['㈱㊑', '株式会社'],
  ['㈲㊒', '有限会社'],
  ['Ä', 'Ae'],
  ['Ö', 'Oe'],
  ['Ü', 'Ue'],
  ['ä', 'ae'],
  ['ö', 'oe'],
  ['ü', 'ue'],
  ['Å', 'A', 'Aa'],
  ['ゔ', 'ヴ', 'う゛'],
  ['ゕ', 'ヵ', 'か'],
  ['ゖ', 'ヶ', 'け'],
  ['〻', '々'],
  ['〼', 'ます'],
  ['×✕✖✗✘❌', '×', 'x'],
  ['÷', '/'],
  ['±', '+/-'],
  ['✓✔☑✅', 'レ', '○'],
  ['☐▢◻', '□'],
  ['⭕⚪◦', '○'],
  ['⚫◉', '●'],
  ['⭐', '★'],
  ['☎☏📞', 'TEL'],
  ['♫♬♩', '♪'],
  ['➡➔➜⇨▶►', '→', '->'],
  ['⬅⇦◀◄', '←', '<-'],
  ['⬆⇧', '↑'],
  ['⬇⇩', '↓'],
  ['→', '->'],
  ['←', '<-'],
  ['↔', '⇔', '<->'],
  ['≈', '≒'],
  ['•', '*'],
  ['、', ','],
  ['。', '.'],
  ['「」『』', '"'],
);
