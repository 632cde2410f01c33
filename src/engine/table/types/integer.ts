import { type ColumnType, FIRST_INEXACT_NUMBER, isScientific, type TypeReader } from './type';

const PLAIN = /^(?:0|-?[1-9]\d*)$/;
const GROUPED = /^[1-9]\d{0,2}(?:,\d{3})+$/;
const AMOUNT =
  /^(?:([-+−△▲]) ?[¥￥\\]?|[¥￥\\] ?([-+−△▲])?)? ?(\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d+))? ?円?$/;

function readStored(number: number): ReturnType<TypeReader> {
  if (Math.abs(number) >= FIRST_INEXACT_NUMBER) return { cause: { code: 'lost-digits' } };
  // A formula's result is off in the digits past those that Excel itself keeps.
  const value = Number(number.toPrecision(15));
  return Number.isInteger(value)
    ? { text: String(value) }
    : { cause: { code: 'fraction', number: String(value) } };
}

function readText(text: string): ReturnType<TypeReader> {
  if (PLAIN.test(text)) return { text };
  if (GROUPED.test(text)) return { text: text.replace(/,/g, '') };
  const match = AMOUNT.exec(text);
  if (!match) {
    if (isScientific(text)) return { cause: { code: 'lost-digits' } };
    const inBrackets = /^\(([\d,]+)\)$/.exec(text)?.[1];
    return { cause: { code: 'not-integer' }, suggestion: inBrackets && `-${inBrackets.replaceAll(',', '')}` };
  }
  const [, before, after, whole, fraction = ''] = match;
  const digits = whole.replaceAll(',', '').replace(/^0+(?=\d)/, '');
  const sign = (before ?? after ?? '+') === '+' ? '' : '-';
  if (fraction.length === 3 && /^[1-9]\d{0,2}$/.test(whole))
    return { cause: { code: 'point-or-comma' }, suggestion: sign + digits + fraction };
  if (/[1-9]/.test(fraction)) return { cause: { code: 'fraction', number: `${sign}${digits}.${fraction}` } };
  return { text: digits === '0' ? digits : sign + digits };
}

/** An amount or a count. Nothing is rounded. */
export const integer: ColumnType = {
  reader: () => (text, stored) => {
    if (stored?.kind === 'date') return { cause: { code: 'not-integer' } };
    return stored?.kind === 'number' ? readStored(stored.value) : readText(text);
  },
};
