/** Names in the characters that banks take. */
import type { Fault } from '../record/findings';
import { cleanupEdits } from '../replace/cleanup';
import { DASHES, type Typed } from '../table/types/type';
import { applyEdits } from '../text/edits';
import { formatCodes } from '../text/strings';
import { abbreviate, hasOwnName } from './company-forms';
import type { FieldType } from './records';

/** What banks disagree on. */
export interface KanaStyle {
  middleDot: string;
  wo: string;
}

export const USUAL_KANA: KanaStyle = { middleDot: '.', wo: 'ｵ' };

/** Each matches a character that its type of field cannot have. */
const REFUSED: Partial<Record<FieldType, RegExp>> = {
  name: /[^0-9A-Zｦｱ-ﾟ ().-]/gu,
  'bank-name': /[^0-9A-Zｱ-ﾟ -]/gu,
  edi: /[^0-9A-Zｦｱ-ﾟ ().\-/｢｣\\]/gu,
};
const STRAY_MARK = /(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ/;
const DASH = new RegExp(`[${DASHES}]`, 'g');
const KANJI = /[\p{sc=Han}々〆]/u;
/** Not all of NFKC, which would make digits of ① and letters of Ⅱ. ㈱ and its like are words in brackets. */
const OTHER_FORMS = /[！-～\p{Zs}㈠-㉃㍿]/gu;
const OLD_KANA: Record<string, string> = { ヰ: 'イ', ヱ: 'エ' };

/** Half-width, large kana and capitals. What has no such form stays, for the caller to refuse. */
export function toBankKana(text: string, { middleDot, wo }: KanaStyle): string {
  const plain = text
    .replace(/\p{Cf}/gu, '')
    .replace(OTHER_FORMS, (other) => other.normalize('NFKC'))
    .replace(/[a-z]+/g, (letters) => letters.toUpperCase());
  const step = (now: string, name: Parameters<typeof cleanupEdits>[0]): string =>
    applyEdits(now, cleanupEdits(name, now));
  const wide = step(step(plain, 'large-kana'), 'katakana').replace(/[ヰヱ]/g, (old) => OLD_KANA[old]);
  return step(wide, 'narrow-kana')
    .replace(DASH, '-')
    .replace(/[¥￥]/g, '\\')
    .replaceAll('･', middleDot)
    .replaceAll('ｦ', wo)
    .trim();
}

/** What a bank would refuse in a text field, if anything. */
export function kanaFault(text: string, type: FieldType): Fault | undefined {
  const refused = text.match(REFUSED[type] ?? /[^ ]/gu);
  if (!refused) return STRAY_MARK.test(text) ? { cause: { code: 'stray-voicing-mark' } } : undefined;
  const shown = refused.map((one) => (/[\p{C}\p{M}\p{Z}]/u.test(one) ? formatCodes(one) : one));
  return { cause: { code: 'not-bank-kana', characters: [...new Set(shown)].join(' ') } };
}

function readBankName(text: string, { middleDot }: KanaStyle): string {
  // The code says which bank it is, and no reading of kanji is guessed. Not every bank takes spaces here.
  return KANJI.test(text) ? '' : toBankKana(text, { middleDot, wo: 'ｵ' }).replaceAll(' ', '');
}

/** The text of a name, a bank's name or EDI, whatever its length. */
export function readKana(given: string, type: FieldType, style: KanaStyle): Typed | Fault {
  const text =
    type === 'bank-name'
      ? readBankName(given, style)
      : type === 'edi'
        ? toBankKana(given, { ...style, wo: 'ｦ' })
        : abbreviate(toBankKana(given, style));
  if (type === 'name' && text !== '' && !hasOwnName(text)) return { cause: { code: 'no-own-name' } };
  return kanaFault(text, type) ?? { text };
}
