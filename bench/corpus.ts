// Inputs for scoring detection, from text that the language models never saw. iconv-lite encodes them.
import iconv from 'iconv-lite';
import {
  halfWidthKana,
  japaneseWords,
  manualPages,
  messages,
  type Split,
  splitOf,
} from '../tools/detection/debian';
import { seededRandom } from './roster';

export interface Input {
  group: string;
  encoding: string;
  text: string;
  bytes: Uint8Array;
}

const JAPANESE_ENCODINGS = ['cp932', 'euc-jp', 'utf-8', 'utf-16le', 'utf-16be'];
const DOCUMENT_LINES = 60;

/** Language, encodings, locale, and the package of its manual pages if Debian has one. */
const LANGUAGES: [string, string[], string, string?][] = [
  ['Japanese', ['cp932', 'euc-jp'], 'ja', 'manpages-ja'],
  ['Chinese', ['gb18030'], 'zh_CN', 'manpages-zh'],
  ['Chinese', ['big5'], 'zh_TW', 'manpages-zh'],
  ['Korean', ['euc-kr'], 'ko'],
  ['Western', ['windows-1252'], 'de', 'manpages-de'],
  ['Western', ['windows-1252'], 'fr', 'manpages-fr'],
  ['Western', ['windows-1252'], 'es', 'manpages-es'],
  ['other', ['windows-1251', 'koi8-r'], 'ru', 'manpages-ru'],
  ['other', ['windows-1250', 'iso-8859-2'], 'pl', 'manpages-pl'],
  ['other', ['windows-1250'], 'cs'],
  ['other', ['windows-1254'], 'tr'],
  ['other', ['windows-1253'], 'el'],
  ['other', ['windows-1255'], 'he'],
  ['other', ['windows-874'], 'th'],
];

const isAscii = (text: string): boolean => /^[\0-\x7f]*$/.test(text);
const holds = (text: string, encoding: string): boolean =>
  iconv.decode(iconv.encode(text, encoding), encoding) === text;

function input(group: string, encoding: string, text: string): Input {
  return { group, encoding, text, bytes: iconv.encode(text, encoding) };
}

function spread<Item>(items: readonly Item[], count: number): Item[] {
  const taken = Math.min(count, items.length);
  return Array.from({ length: taken }, (_, i) => items[Math.floor((i * items.length) / taken)]);
}

/** Names, rows and half-width kana rows, `count` of each in each encoding. Half have no line end. */
export function japaneseInputs(split: Split, count: number): Input[] {
  const random = seededRandom(3);
  const pick = <Item>(items: readonly Item[]): Item => items[random(items.length)];
  const [names, places] = ['Noun.name', 'Noun.place'].map((list) =>
    japaneseWords(list).filter(({ text }) => splitOf(text) === split && holds(text, 'cp932')),
  );
  const [surnames, givenNames] = ['姓', '名'].map((wanted) => names.filter(({ kind }) => kind === wanted));
  const kinds: Record<string, () => string> = {
    names: () => pick(surnames).text + pick(['', ' ', '\u3000']) + pick(givenNames).text,
    rows: () =>
      `${random(1000)},${pick(surnames).text} ${pick(givenNames).text},${pick(places).text}${1 + random(9)}-${1 + random(30)}`,
    'half-width kana rows': () => {
      const bankStyle = random(2) === 0;
      const name = [surnames, givenNames].map((words) => halfWidthKana(pick(words).reading, bankStyle));
      return `${random(10000)},${name.join(' ')},${random(100000)}`;
    },
  };
  return Object.entries(kinds).flatMap(([kind, make]) =>
    JAPANESE_ENCODINGS.flatMap((encoding) =>
      Array.from({ length: count }, () =>
        input(`${kind}, ${encoding}`, encoding, make() + pick(['', '\r\n'])),
      ),
    ),
  );
}

/** Single lines and whole documents, up to `count` lines and a tenth as many documents for each language and encoding. */
export function proseInputs(split: Split, count: number): { lines: Input[]; documents: Input[] } {
  const lines: Input[] = [];
  const documents: Input[] = [];
  for (const [language, encodings, locale, pages] of LANGUAGES) {
    const all = pages
      ? manualPages(pages, locale).filter((page) => splitOf(page.join()) === split)
      : inDocuments(messages(locale).filter((line) => splitOf(line) === split));
    for (const encoding of encodings) {
      const held = all
        .map((page) => page.filter((line) => holds(line, encoding)))
        .filter((page) => !page.every(isAscii));
      const distinct = [...new Set(held.flat())].filter((line) => !isAscii(line));
      lines.push(
        ...spread(distinct, count).map((line) => input(`${language} lines, ${encoding}`, encoding, line)),
      );
      documents.push(
        ...spread(held, count / 10).map((page) => input(`${language} documents`, encoding, page.join('\n'))),
      );
    }
  }
  return { lines, documents };
}

/** Languages in single-byte encodings that differ from a commoner one in a few letters. */
const NEAR_TWINS: Record<string, string> = {
  'iso-8859-15': 'fr et',
  'windows-1250': 'sl hr hu ro',
  'iso-8859-2': 'cs sk sl',
  'windows-1257': 'lt lv et',
  'iso-8859-13': 'pl',
  'iso-8859-4': 'lv',
  'iso-8859-16': 'ro',
  'iso-8859-3': 'tr',
  'iso-8859-7': 'el',
  'koi8-u': 'uk',
  maccyrillic: 'ru',
  macintosh: 'fr',
  ibm850: 'de',
};

/** `count` texts of one to five lines for each language and encoding. */
export function nearTwinInputs(split: Split, count: number): Input[] {
  return Object.entries(NEAR_TWINS).flatMap(([encoding, locales]) =>
    locales.split(' ').flatMap((locale) => {
      const lines = messages(locale).filter(
        (line) => splitOf(line) === split && !isAscii(line) && holds(line, encoding),
      );
      return spread([...lines.keys()], count).map((at, i) =>
        input('near twins', encoding, `${lines.slice(at, at + 1 + (i % 5)).join('\n')}\n`),
      );
    }),
  );
}

function inDocuments(lines: readonly string[]): string[][] {
  return Array.from({ length: Math.floor(lines.length / DOCUMENT_LINES) }, (_, i) =>
    lines.slice(i * DOCUMENT_LINES, (i + 1) * DOCUMENT_LINES),
  );
}
