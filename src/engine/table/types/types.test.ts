import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dayExists } from '../../text/calendar';
import { typeReaderOf } from '.';

/** The written text, or the cause and any suggestion. */
function read(column, text, stored?) {
  const result = typeReaderOf({ Name: 'a', ...column })(text, stored);
  return 'text' in result ? result.text : [result.cause.code, result.suggestion].filter(Boolean);
}
const number = (value) => ({ kind: 'number', value });

describe('integer', () => {
  it.each([
    ...['1,200', '¥1,200', '\\1,200', '￥１，２００', '1200円', '1200.00', '+1200', '01200', '1,200.000'].map(
      (text) => [text, '1200'],
    ),
    ...['△1,200', '▲1,200', '-¥1,200', '¥-1,200', '−1200', '－１２００'].map((text) => [text, '-1200']),
    ['-0', '0'],
    ['12345678901234567890', '12345678901234567890'],
    ['12.000', ['point-or-comma', '12000']],
    ['12.5', ['fraction']],
    ['4.90123E+12', ['lost-digits']],
    ['(1,200)', ['not-integer', '-1200']],
    ...['12,00', '1,2000', '0,120', '1 200', '①', '10²', '1万', '--1', '円'].map((text) => [
      text,
      ['not-integer'],
    ]),
  ])('%s', (text, expected) => expect(read({ Type: 'integer' }, text)).toEqual(expected));

  it.each([
    ['1,200', -1200, '-1200'],
    ['1,235', 1234567, '1234567'],
    ['1,200', 1200.4, ['fraction']],
    ['110', 100 * 1.1, '110'],
    ['1.23457E+17', 123456789012345000, ['lost-digits']],
  ])('reads what a cell that shows %s stores', (text, value, expected) => {
    expect(read({ Type: 'integer' }, text, number(value))).toEqual(expected);
  });
});

describe('digits', () => {
  it.each([
    ['７', undefined, '000007'],
    ['1234567', undefined, ['too-many-digits']],
    ['12-34', undefined, ['not-digits', '1234']],
    ['4.90123E+12', undefined, ['lost-digits']],
    ['0012', number(12), '000012'],
    ['1,234', number(1234), '001234'],
    ['12', number(12.4), ['not-digits']],
    ['12', number(-12), ['not-digits']],
    ['1234567890123450', number(1234567890123450), ['lost-digits']],
  ])('%s', (text, stored, expected) =>
    expect(read({ Type: 'digits', Length: 6 }, text, stored)).toEqual(expected),
  );
});

describe('postal codes and telephone numbers', () => {
  it.each([
    ['postal-code', '〒 １００ー０００１', '100-0001'],
    ['postal-code', '060−0001', '060-0001'],
    ['postal-code', '600001', ['lost-zero', '060-0001']],
    ['postal-code', '1000-001', ['not-postal-code']],
    ['postal-code', '10000012', ['not-postal-code']],
    ['phone', '（０３）１２３４‐５６７８', '03-1234-5678'],
    ['phone', '09012345678', '09012345678'],
    ['phone', '9012345678', ['lost-zero', '09012345678']],
    ['phone', '+81 3 1234 5678', ['not-phone', '03-1234-5678']],
    ['phone', '1234-5678', ['not-phone']],
    ['phone', '03-1234-5678 内線12', ['not-phone']],
  ])('%s %s', (Type, text, expected) => expect(read({ Type }, text)).toEqual(expected));
});

describe('dates', () => {
  it.each([
    ...[
      '2024/4/1',
      '2024-04-01',
      '2024.4.1',
      '20240401',
      '2024年 4月 1日',
      '令和 6 年 4 月 1 日',
      'r6.4.1',
      '㋿６年４月１日',
      'R06/04/01',
      '2024/4/1 0:00',
    ].map((text) => [text, '2024/04/01']),
    ['平成元年1月8日', '1989/01/08'],
    ['平成元年1月7日', ['outside-era', '1989/01/07']],
    ['H32.4.1', ['outside-era', '2020/04/01']],
    ['1900/2/29', ['no-such-day']],
    ['2024/13/1', ['no-such-day']],
    ['24/4/1', ['two-dates']],
    ['4/1/2024', ['two-dates']],
    ['2024/4/1 9:30', ['has-time', '2024/04/01']],
    ['45383', ['not-date', '2024/04/01']],
    ['4月1日', ['not-date']],
  ])('%s', (text, expected) => expect(read({ Type: 'date' }, text)).toEqual(expected));

  it('reads the day that a cell stores, whatever it shows', () => {
    expect(read({ Type: 'date' }, '4月1日', { kind: 'date', serial: 45383 })).toBe('2024/04/01');
  });

  const day = fc
    .date({ min: new Date('1873-01-01'), max: new Date('2099-12-31'), noInvalidDate: true })
    .map((date) => [date, date.toISOString().slice(0, 10)]);

  it('writes eras as Intl does', () => {
    const japanese = new Intl.DateTimeFormat('ja-JP-u-ca-japanese', { dateStyle: 'long', timeZone: 'UTC' });
    fc.assert(
      fc.property(day, ([date, iso]) => {
        expect(read({ Type: 'date', Format: 'ggge年M月d日' }, iso)).toBe(
          japanese.format(date).replace('元', '1'),
        );
        expect(read({ Type: 'date', Format: 'yyyy-MM-dd' }, japanese.format(date))).toBe(iso);
      }),
    );
  });

  it('leaves what it wrote as it is', () => {
    const format = fc.constantFrom(
      'yyMMdd',
      'gee/MM/dd',
      'gge.M.d',
      'MM/dd/yyyy',
      'MMdd',
      'yyyy年M月',
      'yy/M/d',
    );
    fc.assert(
      fc.property(day, format, ([, iso], Format) => {
        const written = read({ Type: 'date', Format }, iso);
        expect(read({ Type: 'date', Format }, written)).toBe(written);
      }),
    );
  });

  it('knows the days that Date does', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1800, max: 2400 }),
        fc.nat(13),
        fc.integer({ min: 27, max: 32 }),
        (year, month, date) => {
          const exists = month >= 1 && new Date(Date.UTC(year, month - 1, date)).getUTCMonth() === month - 1;
          expect(dayExists([year, month, date])).toBe(exists);
        },
      ),
      { numRuns: 500 },
    );
  });
});
