/** The tables that come from Unicode's decompositions, frozen so that no host's own version matters. */
import { queryPairs, unihanPairs, type Pair } from './mojidata';

const UNICODE_VERSION = '17.0';

/** `2460-2473 24EA` */
function charactersIn(ranges: string): string[] {
  return ranges.split(' ').flatMap((range) => {
    const [first, last = first] = range.split('-').map((code) => parseInt(code, 16));
    return Array.from({ length: last - first + 1 }, (_, offset) => String.fromCodePoint(first + offset));
  });
}

/** A tab separates a character's substitutes. */
function decomposed(ranges: string, spell = (text: string): string[] => [text]): Pair[] {
  return charactersIn(ranges).flatMap((character): Pair[] => {
    const text = character.normalize('NFKC');
    if (text === character.normalize('NFC') || /\p{M}/u.test(text)) return [];
    return [[character, [...new Set(spell(text))].join('\t')]];
  });
}

/** Brackets keep an enclosed number apart from the digits beside it. So ⒈ is (1): `1.` would make 1.5. */
const bracketed = (text: string): string[] => [`(${text.replace(/\.$/, '')})`];

/** Enclosed numbers and letters that Unicode gives no decomposition. */
function counted(ranges: string, first: number, spell: (value: number) => string = String): Pair[] {
  return charactersIn(ranges).map((character, offset) => [character, `(${spell(first + offset)})`]);
}

/** The digit in a unit is a power, which stays raised where the output can hold that. */
function unit(text: string): string[] {
  const plain = text.replace('∕', '/');
  return [plain.replace('2', '²').replace('3', '³'), plain];
}

function symbols(): Pair[] {
  return [
    ...decomposed(
      'B5 132-133 17F 1C4-1CC 1F1-1F3 20A8 2100-210E 2110-2138 213B 2160-217F 222C-222D 222F-2230',
    ),
    ...decomposed('309F 30FF 3200-321E 3220-3243 3250 32CC-32CF 32FF-3357 337B-337F FB00-FB06'),
    ...decomposed('2474-2487 249C-24B5 1D400-1D7FF 1F110-1F12A 1F14A-1F14F 1F190 1F200-1F201 1F240-1F248'),
    ...decomposed('3371-337A 3380-33DF 33FF', unit),
    ...decomposed('2460-2473 2488-249B 24B6-24EA 3244-3247 3251-327E 3280-32BF 32D0-32FE', bracketed),
    ...decomposed('1F12B-1F12E 1F130-1F149 1F202 1F210-1F23B 1F250-1F251', bracketed),
    ...['2776-277F 24EB-24F4', '2780-2789', '278A-2793', '24F5-24FE'].flatMap((ranges) => counted(ranges, 1)),
    ...counted('24FF', 0),
    ...counted('1F150-1F169', 0x41, String.fromCharCode),
  ];
}

/** Next to a digit these would read as another number, so they are only suggested. */
function numbers(): Pair[] {
  const fraction = (text: string): string[] =>
    [text.replace('⁄', '/')].flatMap((plain) => [`(${plain})`, plain]);
  return [
    ...decomposed('B2-B3 B9 2070-207F', (text) => [`^${text.replace('−', '-')}`, text]),
    ...decomposed('2080-208E', (text) => [text, `_${text.replace('−', '-')}`]),
    ...decomposed('BC-BE 2150-215E 2189', fraction),
    ...decomposed('AA BA 3038-303A 3192-319F 32C0-32CB 3358-3370 33E0-33FE'),
  ];
}

export function unicodeTables(): Record<string, Pair[]> {
  if (process.versions.unicode !== UNICODE_VERSION) {
    throw new Error(`Use a Node with Unicode ${UNICODE_VERSION}; this one has ${process.versions.unicode}.`);
  }
  return {
    // The same file pairs strokes with ideographs, but a stroke is not a character of a word.
    RADICALS: queryPairs('select * from radeqv').filter(([radical]) => radical < '\u3000'),
    COMPATIBILITY: unihanPairs('kCompatibilityVariant'),
    FORMS: decomposed('2033-2037 203C 2047-2049 FE10-FE19 FE30-FE48 FE4D-FE6B FF01-FF60 FFE0-FFE6 FFE8-FFEE'),
    SYMBOL_FORMS: symbols(),
    NUMBER_FORMS: numbers(),
  };
}
