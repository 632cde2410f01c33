/** Whether words could be those of one language. It knows more languages than the models do, and far less of each. */

const RUSSIAN_AND_KIN = 'абвгдежзийклмнопрстуфхцчш';
/** The small letters outside ASCII that each language is written with, as the legacy encodings have them. */
const ALPHABETS = Object.values({
  french: 'àâæçéèêëîïôœùûüÿ',
  german: 'äöüßé',
  spanish: 'áéíñóúü',
  portuguese: 'áàâãçéêíóôõúü',
  italian: 'àèéìòóù',
  catalan: 'àçèéíïòóúü',
  dutch: 'áèéëíïóöü',
  swedishAndFinnish: 'åäöéšž',
  danishAndNorwegian: 'åæøéòô',
  icelandicAndFaroese: 'áðéíóúýþæöø',
  polish: 'ąćęłńóśźż',
  czech: 'áčďéěíňóřšťúůýž',
  slovak: 'áäčďéíĺľňóôŕšťúýž',
  hungarian: 'áéíóöőúüű',
  croatianAndSlovene: 'čćđšž',
  romanian: 'ăâîşţ',
  romanianWithCommas: 'ăâîșț',
  turkish: 'âçğıİîöşûü',
  estonian: 'äõöüšž',
  latvian: 'āčēģīķļņšūž',
  lithuanian: 'ąčęėįšųūž',
  maltese: 'àċèġħìòùż',
  esperanto: 'ĉĝĥĵŝŭ',
  // Its tone marks are characters of their own in windows-1258.
  vietnamese: 'àáâăđèéêíóôơùúư\u0300\u0301\u0303\u0309\u0323',
  russian: `${RUSSIAN_AND_KIN}ёщъыьэюя`,
  ukrainian: `${RUSSIAN_AND_KIN}ґєіїщьюя`,
  belarusian: `${RUSSIAN_AND_KIN}ёіўыьэюя`,
  serbianAndMacedonian: `${RUSSIAN_AND_KIN}ђѓѕјљњћќџ`,
  greek: 'αάβγδεέζηήθιίϊΐκλμνξοόπρσςτυύϋΰφχψωώ',
}).map((letters) => new Set([...letters, ...letters.toUpperCase()]));

const LETTER = /[\p{L}\p{M}]/u;
const SIGNS_OF_ORDINARY_TEXT = /[\u00a0\u00ad¡£¥§©ª«®°±²³µ·º»½¿×–—‘’‚“”„•…€№™]/;
/** A capital after a small letter, a sign amid letters, or two scripts side by side. */
const MISSPELT = new RegExp(
  [
    '\\p{Ll}(?![A-Z])\\p{Lu}|(?![a-zßµ])\\p{Ll}\\p{Lu}',
    '\\p{L}[¡£¥§©«®°±²³»½¿×€№™‚„•]\\p{L}|\\p{L}[¡£¥§©±¿€„‚]|[®°²³™]\\p{Ll}{2}',
    '[A-Za-z][Ά-ӿ]|[Ά-ӿ][A-Za-z]|^’[Ά-ώ]',
  ].join('|'),
  'u',
);

/** How many of the words are out of place in the language that suits them best. */
export function countMisfits(words: readonly string[]): number {
  const spellings = words.flatMap((word) => {
    const characters = [...word].filter(
      (character) => character > '\x7f' && !SIGNS_OF_ORDINARY_TEXT.test(character),
    );
    return MISSPELT.test(word) || !characters.every((character) => LETTER.test(character))
      ? []
      : [characters];
  });
  const fitting = ALPHABETS.map(
    (alphabet) => spellings.filter((letters) => letters.every((letter) => alphabet.has(letter))).length,
  );
  return words.length - Math.max(...fitting);
}
