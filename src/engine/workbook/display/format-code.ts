/**
 * Turns an Excel number format into one that numfmt renders. What numfmt lacks or would render otherwise
 * (eras, weekdays, General, literal text) becomes a private-use character, filled in afterwards.
 */
import { isValidFormat } from 'numfmt';
import { eraName, eraYear, weekdayName } from './japanese';
import { type Piece, quickDay, type QuickFormat, quickNumber } from './quick-formats';

/** Text that is put in as it is, or that is worked out from the day. */
export type Slot = string | ((day: number) => string);

export interface FormatCode {
  /** For numfmt. Undefined if the format asks for something that we cannot render. */
  pattern: string | undefined;
  slots: Slot[];
  /** In place of `pattern`, if the format is simple enough. */
  quick: QuickFormat | undefined;
  /** The number in `[DBNum1]`, or 0. */
  numerals: number;
  /** The format's `a/p`, whose letters keep their case. */
  halfDays: string | undefined;
  /** Whether it has `e+` or `e-`, which numfmt has in upper case only. */
  hasSmallExponent: boolean;
  hasDate: boolean;
  elapsed: boolean;
  /** The finest unit of time that it shows, in milliseconds. Undefined if it shows neither date nor time. */
  precision: number | undefined;
  /** The pieces around each `@` of the section for text. Undefined if text shows as it is. */
  textPieces: string[] | undefined;
}

export const FIRST_SLOT = 0xe000;
export const GENERAL_SLOT = '\uf8ff';
/** Stands before the letter of `A/P`, which numfmt has in upper case only. */
export const HALF_DAY_MARK = '\uf8fe';
export const DAY_MS = 86_400_000;

const TOKEN =
  /"[^"]*"?|[\\_*!].|\[[^\]]*\]|general|g\/標準|am\/pm|a\/p|e[+-]|a{3,}|([gerymdhs])\1*|\.0+|./gisu;
const COLOUR = /^\[(black|blue|cyan|green|magenta|red|white|yellow|[黒青水緑紫赤白黄]|(color|色) ?\d+)\]$/i;
const SYSTEM_FORMATS = [
  [/(?<=^|;)\[\$-(F800|x-sysdate)\][^;]*/gi, 'yyyy"年"m"月"d"日"'],
  [/(?<=^|;)\[\$-(F400|x-systime)\][^;]*/gi, 'h:mm:ss'],
] as const;
const JAPANESE_CALENDAR = 3;

/** The text of a token that shows as itself. Japanese fonts draw the backslash as ¥, and it is meant so. */
function literalOf(token: string): string | undefined {
  if (/^[_*]./su.test(token) || COLOUR.test(token)) return '';
  const text = /^"([^"]*)|^[\\!](.)|^\[\$([^\]-]*)|^([^ -~]|\\)$/su.exec(token)?.slice(1).join('');
  return text?.replaceAll('\\', '¥');
}

function textPiecesOf(tokens: readonly string[]): string[] | undefined {
  const section = tokens.slice(tokens.lastIndexOf(';') + 1);
  if (!section.includes('@') && tokens.filter((token) => token === ';').length < 3) return undefined;
  const pieces = [''];
  for (const token of section) {
    if (/^(@|general|g\/標準)$/i.test(token)) pieces.push('');
    else pieces[pieces.length - 1] += literalOf(token) ?? (token.startsWith('[') ? '' : token);
  }
  return pieces;
}

/** What `[$-411]`, `[$-1030411]` or `[$-ja-JP-x-gannen]` says. */
function localeOf(tokens: readonly string[]): {
  tag: string;
  isJapanese: boolean;
  calendar: number;
  plainDigits: boolean;
} {
  const given = tokens.map((token) => /^\[\$[^\]-]*-(.+)\]$/.exec(token)?.[1]).find(Boolean) ?? '';
  const [name, extra = '0'] = given.split(',');
  const isNumeric = /^[\da-f]+$/i.test(name);
  const flags = isNumeric ? parseInt(name, 16) >>> 16 : parseInt(extra, 16);
  const tag = isNumeric ? (parseInt(name, 16) & 0xffff).toString(16) : name.replace(/-x-.*/i, '');
  // The calendar's top bit only marks a setting of the format dialog.
  return {
    tag,
    isJapanese: /^(|0|411|ja(-JP)?)$/i.test(tag),
    calendar: flags & 0x7f,
    plainDigits: flags >> 8 <= 1,
  };
}

function precisionOf(letters: string): number | undefined {
  if (letters.includes('s')) return 1000 / 10 ** (/s.*?\.(0+)/.exec(letters)?.[1].length ?? 0);
  if (/h\]?m|\[m/.test(letters)) return 60_000;
  if (letters.includes('h')) return 3_600_000;
  return /[gerymda]/.test(letters) ? DAY_MS : undefined;
}

/** The first section of what is made for numfmt. */
function piecesOf(translated: readonly string[], slots: readonly Slot[]): Piece[] {
  const end = translated.indexOf(';');
  return translated.slice(0, end < 0 ? undefined : end).map((token) => {
    if (/^([ ()/$-]|""|)$/.test(token)) return token === '""' ? '' : token;
    return (/^"."$/.test(token) && slots[token.charCodeAt(1) - FIRST_SLOT]) || { code: token.toLowerCase() };
  });
}

export function parseFormatCode(given: string): FormatCode {
  const code = SYSTEM_FORMATS.reduce((text, [mark, system]) => text.replace(mark, system), given);
  const tokens: string[] = code.match(TOKEN) ?? [];
  const locale = localeOf(tokens);
  const letters = tokens
    .filter((token) => /^(([gerymdhs])\2*|a{3,}|\[(h+|m+|s+)\]|\.0+)$/i.test(token))
    .join('')
    .toLowerCase();
  const precision = precisionOf(letters);
  const slots: Slot[] = [];
  const slot = (content: Slot): string => `"${String.fromCharCode(FIRST_SLOT + slots.push(content) - 1)}"`;
  let numerals = 0;
  let hasGeneral = false;
  let renderable = locale.plainDigits && locale.calendar <= JAPANESE_CALENDAR;

  function japanese(content: Slot): string {
    renderable &&= locale.isJapanese;
    return slot(content);
  }
  function year(digits: number, next = ''): string {
    const gannen = /x-gannen/i.test(code) && literalOf(next)?.startsWith('年');
    return japanese((day) =>
      gannen && eraYear(day) === 1 ? '元' : String(eraYear(day)).padStart(digits, '0'),
    );
  }
  function translate(token: string, index: number): string {
    const literal = literalOf(token);
    // Left out, it would join the codes around it, or leave a condition without its section.
    if (literal === '') return COLOUR.test(token) ? '' : '""';
    // Escaped marks can belong to a fraction or a time, which numfmt has to see whole.
    if (literal !== undefined) return /^[ :]$/.test(literal) ? literal : slot(literal);
    const word = token.toLowerCase();
    const next = tokens[index + 1];
    if (word === 'general' || word === 'g/標準') {
      hasGeneral = true;
      return `"${GENERAL_SLOT}"`;
    }
    if (/^\[dbnum[123]\]$/.test(word)) {
      numerals = Number(word[6]);
      renderable &&= locale.isJapanese;
      return '';
    }
    if (/^e[+-]$/.test(word)) return token.toUpperCase();
    if (word === 'am/pm') return 'AM/PM';
    if (word === 'a/p') return `"${HALF_DAY_MARK}"A/P`;
    if (/^g+$/.test(word)) return japanese((day) => eraName(day, word.length));
    if (/^e+$/.test(word))
      return /^(409|en)/i.test(locale.tag) ? 'yyyy' : year(Math.min(word.length, 2), next);
    if (/^r+$/.test(word)) return (word === 'r' ? '' : japanese((day) => eraName(day, 3))) + year(2, next);
    if (/^y+$/.test(word) && locale.calendar === JAPANESE_CALENDAR)
      return year(word.length > 2 ? 1 : 2, next);
    if (/^a{3,}$/.test(word)) return japanese((day) => weekdayName(day) + (word.length > 3 ? '曜日' : ''));
    // Other calendars, numerals and LibreOffice's extensions.
    if (/^(\[(?![<>=]|(h+|m+|s+)\])|[bnqtw]$)/.test(word)) renderable = false;
    return token;
  }

  // A locale chooses the names of months and days. The decimal point stays Japan's.
  const prefix = precision && !/^0?$/.test(locale.tag) ? `[$-${locale.tag}]` : '';
  const translated = tokens.map(translate);
  // Commas just before the point scale by thousands, as numfmt knows only those after the last digit to do.
  const pattern = prefix + translated.join('').replace(/(?<=[0#?])(,+)(\.[0#?]*)/g, '$2$1');
  // Excel mixes digits and kanji there in a way that no standard describes.
  if (numerals === 3 && hasGeneral) renderable = false;
  renderable &&= isValidFormat(pattern);
  const pieces = piecesOf(translated, slots);
  // A condition chooses another section, a slash makes a fraction, and `?` has spaces closed up.
  const isPlain =
    renderable &&
    numerals === 0 &&
    !translated.some((token) => token.startsWith('[')) &&
    !(pattern.includes('?') && pieces.includes(' ')) &&
    (precision ? precision === DAY_MS : !pieces.includes('/'));
  return {
    pattern: renderable ? pattern : undefined,
    slots,
    quick: isPlain ? (precision ? quickDay : quickNumber)(pieces) : undefined,
    numerals,
    halfDays: tokens.find((token) => /^a\/p$/i.test(token)),
    hasSmallExponent: tokens.some((token) => /^e[+-]$/.test(token)),
    hasDate: /[geryda]/.test(letters) || precision === DAY_MS,
    elapsed: letters.includes('['),
    precision,
    textPieces: textPiecesOf(tokens),
  };
}
