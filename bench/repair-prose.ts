/** Prose from Debian's translations, for scoring repair outside Japanese. */
import iconv from 'iconv-lite';
import { garble, type Mistake, survives } from '../src/engine/tools/repair/testing/garble';
import { messages, type Split, splitOf } from '../tools/detection/debian';

const LINES = 300;
/** Chinese and Korean lines have at least this many characters outside ASCII. Shorter ones are words. */
const LEAST_WIDE = 4;

export interface ProseKind {
  locales: string;
  mistake: Mistake;
}

const kind = (locales: string, actual: string, readAs: string): ProseKind => ({
  locales,
  mistake: [actual, readAs],
});

export const CHINESE_AND_KOREAN = [
  kind('zh_CN', 'gbk', 'Windows 1252'),
  kind('zh_TW', 'big5', 'Windows 1252'),
  kind('ko', 'cp949', 'Windows 1252'),
];

export const UTF_8_MISREAD = [
  kind('fr de pt pl ru ja', 'utf-8', 'Windows 1252'),
  kind('fr de pt pl ru ja', 'utf-8', 'macintosh'),
  kind('fr de pt pl ru ja', 'utf-8', 'cp437'),
  kind('fr de pt pl ru ja', 'utf-8', 'cp850'),
  kind('pl cs hu ro', 'utf-8', 'windows-1250'),
  kind('pl cs hu ro', 'utf-8', 'iso-8859-2'),
  kind('ru uk bg', 'utf-8', 'windows-1251'),
  kind('el', 'utf-8', 'windows-1253'),
  kind('tr', 'utf-8', 'windows-1254'),
  kind('he', 'utf-8', 'windows-1255'),
  kind('ar fa', 'utf-8', 'windows-1256'),
  kind('lt lv et', 'utf-8', 'windows-1257'),
  kind('zh_CN ja', 'utf-8', 'gbk'),
];

/** Repair does not undo these, and must not make other text of them. */
export const BEYOND_REPAIR = [
  kind('ru uk', 'windows-1251', 'Windows 1252'),
  kind('ru', 'koi8-r', 'Windows 1252'),
  kind('el', 'windows-1253', 'Windows 1252'),
  kind('th', 'windows-874', 'Windows 1252'),
  kind('pl cs', 'windows-1250', 'Windows 1252'),
  kind('zh_CN', 'gbk', 'cp932'),
  kind('ko', 'cp949', 'cp932'),
];

const cache = new Map<string, string[]>();
const wideCount = (line: string): number => line.replace(/[\0-\x7f]/g, '').length;

function spread(lines: readonly string[], count: number): string[] {
  const length = Math.min(count, lines.length);
  return Array.from({ length }, (_, i) => lines[Math.floor((i * lines.length) / length)]);
}

function linesOf(locales: string, split: Split): string[] {
  return locales.split(' ').flatMap((locale) => {
    if (!cache.has(locale)) cache.set(locale, messages(locale).filter(wideCount));
    return cache.get(locale)!.filter((line) => splitOf(line) === split);
  });
}

/** Lines that the mistake changes without losing a byte, each with its garbled form. */
export function garbledLines(
  { locales, mistake }: ProseKind,
  split: Split,
  short = false,
): [string, string][] {
  const [actual] = mistake;
  const fits = (line: string): boolean =>
    (!CHINESE_AND_KOREAN.some((it) => it.mistake[0] === actual) || wideCount(line) < LEAST_WIDE === short) &&
    iconv.decode(iconv.encode(line, actual), actual) === line &&
    survives(line, mistake) &&
    garble(line, mistake) !== line;
  return spread(linesOf(locales, split).filter(fits), LINES).map((line) => [line, garble(line, mistake)]);
}

const CORRECT_LOCALES =
  'fr de es pt it sv fi is pl cs sk hu ro tr lt lv et vi ru uk bg el he ar th zh_CN zh_TW ko ja';
const MARKS = ['´´', '´', '…', '\u00a0»', '\u00a0!', '…”', '’s', '®', '\u00a0–', '“'];

/** Correct lines, and their words as they are, in capitals, and before a mark that could go on a code of UTF-8. */
export function correctTexts(split: Split): Record<'lines' | 'words' | 'words before a mark', string[]> {
  const lines = CORRECT_LOCALES.split(' ').map((locale) => spread(linesOf(locale, split), LINES));
  const words = lines
    .map((some) => [...new Set(some.join(' ').match(/[\p{L}\p{M}]+/gu))].filter(wideCount))
    .flatMap((some) => spread(some, LINES))
    .flatMap((word) => [...new Set([word, word.toUpperCase()])]);
  const accented = words.filter((word) => /[À-ſЀ-ӿ]$/.test(word));
  return {
    lines: lines.flat(),
    words,
    'words before a mark': accented.flatMap((word, i) =>
      [0, 3, 5].map((by) => word + MARKS[(i + by) % MARKS.length]),
    ),
  };
}
