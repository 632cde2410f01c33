import { codeOf, type ColumnType, DASHES, isScientific } from './type';

const SEPARATORS = new RegExp(`[${DASHES}() ]+`, 'g');
/** Numbers in Japan have 10 or 11 digits, but for those of machines, which start with 0200 and have 14. */
const NATIONAL = /^0(?:\d{9,10}|200\d{10})$/;
/** Ten or eleven digits in three groups, which need nothing done to them. */
const USUAL = /^(?=.{12,13}$)0\d+-\d+-\d+$/;

function isNational(text: string): boolean {
  return NATIONAL.test(text.replaceAll('-', ''));
}

export const phone: ColumnType = {
  reader: () => (shown, stored) => {
    const given = codeOf(shown, stored);
    if (USUAL.test(given)) return { text: given };
    if (isScientific(given)) return { cause: { code: 'lost-digits' } };
    const text = given.replace(SEPARATORS, '-').replace(/^-|-$/g, '');
    if (isNational(text)) return { text };
    if (/^[1-9]/.test(text) && isNational(`0${text}`))
      return { cause: { code: 'lost-zero' }, suggestion: `0${text}` };
    const atHome = text.replace(/^\+81-?(0-?)?/, '0');
    return { cause: { code: 'not-phone' }, suggestion: isNational(atHome) ? atHome : undefined };
  },
};
