/** Japan Post Bank's own numbers (記号 and 番号), as the branch and account that other banks send to. */
import type { Fault } from '../record/findings';
import { codeOf, DASHES, type TypeReader } from '../table/types/type';

const POST_BANK = '9900';
const DASH = new RegExp(` *[${DASHES}] *`, 'g');

/** A giro account has a digit between its two numbers, which may stand with either and is not sent. */
export const readSymbol: TypeReader = (shown, stored) => {
  const text = codeOf(shown, stored).replace(DASH, '-');
  if (/^(?:1\d{4}|0\d{4}(?:-\d)?)$/.test(text)) return { text: text.slice(0, 5) };
  // Without its zeros, 00160 would be read by the rule for those that start with 1.
  return { cause: { code: /^\d{1,4}$/.test(text) ? 'lost-zero' : 'not-post-symbol' } };
};

export const readNumber: TypeReader = (shown, stored) => {
  const text = codeOf(shown, stored).replace(DASH, '-');
  return stored?.kind !== 'date' && /^(?:\d-)?\d+$/.test(text) ? { text } : { cause: { code: 'not-digits' } };
};

/** Bank, branch, account type and account, or what is wrong with `number`. */
export function postAccountOf(symbol: string, number: string): string[] | Fault {
  const isSavings = symbol.startsWith('1');
  // A seventh digit of a giro account could be the middle one, written without its hyphen.
  const digits = (isSavings ? /^(\d{1,7})1$/ : /^(?:\d-)?0*(\d{1,6})$/).exec(number)?.[1];
  if (!digits) return { cause: { code: isSavings ? 'not-post-savings-number' : 'not-post-giro-number' } };
  const branch = symbol.slice(1, 3) + (isSavings ? '8' : '9');
  return [POST_BANK, branch, isSavings ? '1' : '2', digits.padStart(7, '0')];
}

/** The fourth digit of 記号 checks both numbers. Only one source gives its formula, so a mismatch is a warning. */
export function hasRightCheckDigit(symbol: string, number: string): boolean {
  const account = number.replace(/^\d-/, '').padStart(8, '0').slice(-8);
  const digits = [...`${symbol.slice(0, 3)}0${symbol[4]}${account}`].map(Number);
  const weighted = digits.map((digit, at) => [digit, digit * 3, digit * 2 - (digit < 5 ? 0 : 9)][at % 3]);
  return weighted.reduce((sum, value) => sum + value) % 10 === Number(symbol[3]);
}
