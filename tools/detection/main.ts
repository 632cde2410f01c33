// Rebuilds the language models of encoding detection. Run with `npx tsx tools/detection/main.ts` on Debian.
import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import type { PackedModel } from '../../src/engine/detect/language-model';
import {
  chineseWords,
  halfWidthKana,
  japaneseWords,
  koreanWords,
  messages,
  splitOf,
  traditionalForms,
} from './debian';
import { type Material, train } from './train';

const OUTPUT = path.join(import.meta.dirname, '../../src/engine/detect/models.generated.ts');

const isTraining = (text: string): boolean => splitOf(text) === 'train';
const prose = (locale: string): string[] =>
  messages(locale).filter((line) => isTraining(line) && /[^ -~]/.test(line));
const range = (first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, i) => String.fromCharCode(first + i));

/** What office files have and program messages lack. */
const WESTERN_SIGNS =
  '0€,0 €,€0,€ 0,£0,0°C,0°,n°0,Nº 0,© 0,a®,a™,§ 0,0 m²,0 m³,0½,0 µm,±0,0×0,a – a,a—a,a’s,“a”,‘a’,a…,• a,¥0,0\u00a00'.split(
    ',',
  );
const WIDE_SIGNS = [
  ...range(0xff10, 0xff19),
  ...range(0xff21, 0xff3a),
  ...'（）－～・／＆※○●◎△□■★→①②③ⅠⅡⅢ㈱㈲№℡〒￥×℃',
];
const FIGURES = [
  '0',
  '00',
  '0000',
  '000000',
  '0000000000',
  '0000-00-00',
  '0000/00/00 00:00',
  '000-0000',
  '0.00',
  'A000',
  ',',
];

function alphabetic(locales: string): PackedModel {
  // The legacy encodings have Romanian's letters with a cedilla in place of the comma.
  const legacyForm = (line: string): string =>
    line.normalize('NFD').replaceAll('\u0326', '\u0327').normalize();
  const all = locales.split(' ').map((locale) => prose(locale).map(legacyForm));
  const materials = all.flatMap((lines): Material[] => [
    [0.8 / all.length, lines],
    [
      0.12 / all.length,
      lines.map((line) => line.replace(/(?<!\p{L})\p{L}/gu, (first) => first.toUpperCase())),
    ],
    [0.08 / all.length, lines.map((line) => line.toUpperCase())],
  ]);
  return train([...materials, [0.004, WESTERN_SIGNS]], 600);
}

function japanese(): PackedModel {
  const [names, places, companies, nouns, verbal] = ['name', 'place', 'org', '', 'verbal'].map((list) =>
    japaneseWords(list ? `Noun.${list}` : 'Noun').filter(({ text }) => isTraining(text)),
  );
  const texts = (words: typeof names): string[] => words.map(({ text }) => text);
  const readings = [...names, ...names, ...companies, ...places].map(({ reading }) => reading);
  const kana = readings.map((reading, i) => halfWidthKana(reading, i % 2 === 0));
  const ibmKanji = range(0x4e00, 0xfa2d).filter(
    (kanji) => !/\p{Co}|\p{Cs}/u.test(kanji) && iconv.encode(kanji, 'cp932')[0] >= 0xed,
  );
  const addresses = texts(places).map((place, i) => {
    const number = (shift: number): string => WIDE_SIGNS[(i >> shift) % 10];
    return `${place}${'都道府県市市市区区町町村郡'[i % 13]}${['', '0-0-0', '0丁目00番0号', `${number(2)}丁目${number(3)}－${number(4)}${number(5)}`][i % 4]}`;
  });
  return train(
    [
      [0.25, prose('ja')],
      [0.17, texts(names)],
      [0.03, texts(names).map((name, i, all) => `${name}\u3000${all.at(-i)}`)],
      [0.14, addresses],
      [0.17, texts([...nouns, ...verbal, ...companies])],
      [0.04, readings],
      [0.15, kana],
      [0.01, kana.map((word, i) => [`ｶ)${word}`, `${word}(ｶ`, `0${word}0`, `${word}･${kana.at(-i)}`][i % 4])],
      [0.01, WIDE_SIGNS.flatMap((sign) => [sign, sign + sign])],
      // Rosters are where these turn up, and they must not count against cp932.
      [0.012, [...ibmKanji, ...'髙﨑德濵瀨栁'.repeat(10)]],
      [0.03, range(0xe000, 0xe757)],
    ],
    3000,
  );
}

function chinese(locale: string, forms = new Map<string, string[]>()): PackedModel {
  const words = chineseWords()
    .filter(([word]) => word.length === 1 || isTraining(word))
    .map(([word, count], i): [string, number] => [
      [...word]
        .map((character) => forms.get(character)?.at(i % forms.get(character)!.length) ?? character)
        .join(''),
      // Damped, since names and rare words weigh more in tables than in prose.
      count ** 0.7,
    ]);
  return train(
    [
      [0.3, prose(locale)],
      [0.69, words],
      [0.005, WIDE_SIGNS],
    ],
    300,
  );
}

function korean(): PackedModel {
  const words = koreanWords().filter(([hangul]) => isTraining(hangul));
  return train(
    [
      [0.55, prose('ko')],
      [0.44, words.map(([hangul]) => hangul)],
      [0.003, words.map(([, hanja]) => hanja)],
      [0.003, WIDE_SIGNS],
    ],
    600,
  );
}

function ascii(): PackedModel {
  const english = messages('de', 'original').filter((line) => /^[ -~]+$/.test(line));
  return train(
    [
      [0.65, english],
      [0.1, english.map((line) => line.toUpperCase())],
      [0.25, FIGURES],
    ],
    700,
    true,
  );
}

const ALPHABETIC = {
  western: 'de fr es pt it nl sv da fi ca',
  french: 'fr',
  german: 'de',
  iberian: 'es pt pt_BR',
  nordic: 'sv da nb fi',
  icelandic: 'is',
  polish: 'pl',
  czech: 'cs sk',
  hungarian: 'hu',
  croatian: 'hr sl',
  romanian: 'ro',
  turkish: 'tr',
  baltic: 'lt lv et',
  cyrillic: 'ru ru uk bg sr',
  greek: 'el',
  hebrew: 'he',
  arabic: 'ar fa',
  thai: 'th',
};

const models = {
  ascii: ascii(),
  japanese: japanese(),
  simplified: chinese('zh_CN'),
  traditional: chinese('zh_TW', traditionalForms()),
  korean: korean(),
  ...Object.fromEntries(Object.entries(ALPHABETIC).map(([name, locales]) => [name, alphabetic(locales)])),
  // Knows nothing, which bounds the cost of any other script.
  unknown: train([], 0),
};

const invisible = /[\p{C}\p{Z}](?<! )/gu;
const literal = (model: PackedModel): string =>
  JSON.stringify(model).replace(
    invisible,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
fs.writeFileSync(
  OUTPUT,
  `// Generated by \`npx tsx tools/detection/main.ts\`. Do not edit.
// Character statistics of IPADIC, jieba, libhangul, Unihan, and the translations of GLib, GTK, iso-codes and coreutils.
import type { PackedModel } from './language-model';

export const MODELS = {
${Object.entries(models)
  .map(([name, model]) => `  ${name}: ${literal(model)},\n`)
  .join('')}} satisfies Record<string, PackedModel>;
`,
);
