// The inputs of the everyday jobs, made from the roster.
import { createRule, type Rule } from '../src/engine/rules/rule';
import { seededRandom } from './roster';

/** One row in a hundred has a name with a full-width space inside it and a stray one after it. */
export function untidyRows(rows: readonly string[]): string[] {
  return rows.map((row, i) => (i % 100 === 0 ? row.replace(/ (.*?),/, '\u3000$1 ,') : row));
}

export const STAFF_HEADER = '社員番号,氏名,フリガナ,郵便番号,住所,電話番号,生年月日,入社日,性別,給与\r\n';

/** With dates and amounts as Excel writes them, so that about five cells of a row change. */
export function staffRows(rows: readonly string[]): string[] {
  const random = seededRandom(4);
  const date = (firstYear: number): string => `${firstYear + random(40)}/${1 + random(12)}/${1 + random(28)}`;
  const pay = (): string => `"${180 + random(500)},${random(10)}00"`;
  return rows.map((row) => `${row.trimEnd()},${date(1945)},${date(1985)},${'男女'[random(2)]},${pay()}\r\n`);
}

export const STAFF_DESTINATION = {
  Name: 'staff',
  Header: false,
  Columns: [
    { Name: '社員番号', Type: 'digits', Length: 8 },
    { Name: 'フリガナ', MaxBytes: 40 },
    { Name: '氏名', Required: true, MaxBytes: 40 },
    { Name: '性別', Values: { 男: '1', 女: '2' } },
    { Name: '生年月日', Type: 'date' },
    { Name: '入社日', Type: 'date' },
    { Name: '電話番号', Type: 'phone' },
    { Name: '郵便番号', Type: 'postal-code' },
    { Name: '住所', MaxBytes: 80 },
    { Name: '給与', Type: 'integer' },
  ],
};

/** Company names that begin like the roster's own words, so that the automaton is always part-way in. */
export function stringRules(count: number, rows: readonly string[]): Rule[] {
  const random = seededRandom(2);
  const kanji = (): string => String.fromCharCode(0x4e00 + random(0x5000));
  return Array.from({ length: count }, (_, i) => {
    const surname = rows[i].split(/[, ]/)[1];
    return createRule({ Source: `${i % 2 ? surname : kanji()}${kanji()}${kanji()}商店`, Target: `S${i}` });
  });
}

/** A rule matches in one row of 1,000. */
export function matchingRows(rows: readonly string[], rules: readonly Rule[]): string[] {
  return rows.map((row, i) => (i % 1000 === 0 ? row.replace(',', `,${rules[i / 1000].Source}`) : row));
}
