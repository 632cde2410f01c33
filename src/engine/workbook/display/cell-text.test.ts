import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BUILTIN_FORMATS } from './builtin-formats';
import { CellText } from './cell-text';

function show(v: number | string, z: string, mode: 'displayed' | 'raw' = 'displayed', date1904 = false) {
  const cellText = new CellText(mode, date1904);
  return [cellText.of({ v, z }), cellText.remark].filter((item) => item !== undefined);
}
/** The 1900 system's serial of a day from March 1900 on. */
const serial = (iso: string) => (Date.parse(`${iso}Z`) - Date.UTC(1899, 11, 30)) / 86_400_000;
const day = (iso: string) => serial(`${iso}T00:00`);

describe('numbers', () => {
  test.each<[number, string, ...string[]]>([
    [4901234567894, 'General', '4901234567894'],
    [0.1 + 0.2, 'General', '0.3'],
    [1 / 3, 'General', '0.333333333333333'],
    [1.5e-10, 'General', '0.00000000015'],
    [-1.25e22, 'General', '-12500000000000000000000'],
    [1234567890123456, 'General', '1234567890123456'],
    [2 ** 63, 'General', '9223372036854780000', 'rounded'],
    [4901234567894, '@', '4901234567894'],
    [4901234567894, 'General"円"', '4901234567894円'],
    [-5, 'G/標準"個"', '-5個'],
    [-5, 'General;"▲"General', '▲5'],
    [12, '0000', '0012'],
    [600001, '000-0000', '060-0001'],
    [600001, '[<=999]000;[<=9999]000\\-00;000\\-0000', '060-0001'],
    [312345678, '[<=99999999]####\\-####;\\(00\\)\\ ####\\-####', '(03) 1234-5678'],
    [1234, '#,##0_);[Red]\\(#,##0\\)', '1,234'],
    [-1234, '#,##0_);[赤]\\(#,##0\\)', '(1,234)'],
    [-1234, '#,##0;"△ "#,##0', '△ 1,234'],
    [-1234, '"\\"#,##0;"\\"\\-#,##0', '¥-1,234'],
    [1234, '\\\\#,##0', '¥1,234'],
    [1234, '[$¥-411]#,##0', '¥1,234'],
    [1234.5, '#,##0.00\\ [$€-407]', '1,234.50 €'],
    [1234, '#,##0円', '1,234円'],
    [0, '_ * #,##0.00_ ;_ * \\-#,##0.00_ ;_ * "-"??_ ;_ @_ ', '-'],
    [0.125, '0.0%', '12.5%'],
    [1234567, '#,##0,"千円"', '1,235千円', 'rounded'],
    [1234567, '0.0,,', '1.2', 'rounded'],
    [-1234567, '#,.#,', '-1.2', 'rounded'],
    [1234500, '#,##0,.0', '1,234.5'],
    [-1230000, '0,,.00;"▲"0,,.00', '▲1.23'],
    [0.75, 'h:mm Am/Pm', '6:00 PM'],
    [0.25, 'h:mm am/pm', '6:00 AM'],
    [0.75, 'h:mm a/p', '6:00 p'],
    [0.25, 'h:mm A/p', '6:00 A'],
    [45017.75, 'mmmm d h a/P', 'April 1 6 P'],
    [0.125, '0%', '13%', 'rounded'],
    [1.005, '0.00', '1.01', 'rounded'],
    [0.1 + 0.2, '0.00', '0.30'],
    [1234567, '#,##0,"千円"', '1,235千円', 'rounded'],
    [1203, '0.0E+00', '1.2E+03', 'rounded'],
    [3.14, '#,##0.00e+00', '3.14e+00'],
    [-0.5, '[<0]"";0%', '', 'rounded'],
    [0.75, '[$-F400]h:mm:ss\\ AM/PM;[$-F400]h:mm:ss\\ AM/PM;_-* ""??_-', '18:00:00'],
    [45017, 'm_ mm', '404'],
    [1.5, '# ?/?', '1 1/2'],
    [1.5, '#\\ ??/??', '1 1/2'],
    [0.3, '# ?/?', '2/7', 'rounded'],
    [5, ';;;', '', 'rounded'],
    [0, '#,###', ''],
    [12034, '[DBNum1][$-411]General', '一万二千三十四'],
    [1210, '[DBNum2][$-411]General', '壱阡弐百壱拾'],
    [105, '[DBNum1]0', '一〇五'],
    [1234, '[DBNum3][$-411]0"号1"', '１２３４号1'],
    [12.5, '[DBNum4]0', '12.5', 'unformatted'],
    [12.5, '[$-D00041E]0', '12.5', 'unformatted'],
    [12.5, '0;0;0;0;0', '12.5', 'unformatted'],
  ])('%d in %s', (value, code, ...expected) => expect(show(value, code)).toEqual(expected));

  test('General keeps any decimal of up to 15 digits, and raw any number', () => {
    fc.assert(
      fc.property(
        fc.stringMatching(/^-?[1-9]\d{0,8}\.\d{0,5}[1-9]$/),
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        (decimal, any) => {
          expect(show(Number(decimal), 'General')).toEqual([decimal]);
          const [raw] = show(any, '0', 'raw');
          expect(raw).toMatch(/^-?\d+(\.\d+)?$/);
          expect(Number(raw) === any).toBe(true);
        },
      ),
    );
  });

  test('no format code throws or leaks a placeholder', () => {
    const piece = fc.constantFrom(
      ...'0#?.,%;@"\\_*[]/:- eEgGymdhsa年',
      '[h]',
      'aaa',
      'General',
      '[$-411]',
      '[DBNum1]',
      '[>1]',
      'AM/PM',
    );
    fc.assert(
      fc.property(
        fc.array(piece, { maxLength: 8 }),
        fc.double({ min: -1e7, max: 1e7, noNaN: true }),
        (pieces, value) => {
          expect(show(value, pieces.join(''))[0]).not.toMatch(/[\0\ue000-\uf8ff]|undefined|NaN/);
        },
      ),
      { numRuns: 2000 },
    );
  });
});

describe('dates', () => {
  test.each([
    [14, '2023/3/15'],
    [27, 'R5.3.15'],
    [30, '3/15/23'],
    [31, '2023年3月15日'],
    [55, '2023年3月'],
    [56, '3月15日'],
    [57, 'R5.3.15'],
    [58, '令和5年3月15日'],
  ])('built-in format %d', (id, expected) =>
    expect(show(45000, new Map(BUILTIN_FORMATS).get(id)!)).toEqual([expected]),
  );

  test.each<[number, string, ...string[]]>([
    [45000, 'yyyy年m月d日(aaa)', '2023年3月15日(水)'],
    [45000, 'aaaa', '水曜日'],
    [45000, 'ggee.mm.dd', '令05.03.15'],
    [45000, 'd-mmm-yy', '15-Mar-23'],
    [45000, '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', '2023年3月15日'],
    [0.75, '[$-F400]h:mm:ss\\ AM/PM', '18:00:00'],
    [0.75, '[$-411]AM/PMh"時"mm"分"', '午後6時00分'],
    [0.75, '[$-409]h:mm\\ AM/PM;@', '6:00 PM'],
    [45000, '[DBNum1][$-411]ggge"年"m"月"d"日"', '令和五年三月十五日'],
    [45000, '[DBNum1]yyyy"年"', '二〇二三年'],
    [45000, '[DBNum3]m"月"d"日"', '３月１５日'],
    [45000, '[$-30411]ggyy/m/d', '令05/3/15'],
    [day('2019-05-01'), '[$-ja-JP-x-gannen]ggge"年"m"月"d"日";@', '令和元年5月1日'],
    [day('2019-05-01'), '[$-411]ggge"年"', '令和1年'],
    [day('2019-04-30'), '[$-ja-JP-x-gannen]ggge"年"', '平成31年'],
    [serial('2019-04-30T23:59:59.8'), 'ge.m.d h:mm:ss', 'R1.5.1 0:00:00', 'rounded'],
    [1.0625, '[h]:mm', '25:30'],
    [1.0625, '[h]"時間"mm"分"', '25時間30分'],
    [1.0625, 'h:mm', '1:30', 'rounded'],
    [90.5 / 86400, 'mm:ss.0', '01:30.5'],
    [45000.5, 'yyyy/m/d', '2023/3/15', 'rounded'],
    [59, 'yyyy/m/d', '1900/2/28'],
    [60, 'ge/m/d', 'M33/2/29'],
    [0, 'yyyy/m/d', '1900/1/0'],
    [-1, 'yyyy/m/d', '-1', 'unformatted'],
    [20230315, 'yyyy/m/d', '20230315', 'unformatted'],
    [45000, '[$-404]e/m/d', '2023-03-15', 'unformatted'],
  ])('%d in %s', (value, code, ...expected) => expect(show(value, code)).toEqual(expected));

  test('eras and weekdays agree with Intl, in both date systems', () => {
    const intl = new Intl.DateTimeFormat('ja-JP-u-ca-japanese', { dateStyle: 'full', timeZone: 'UTC' });
    const firstDays = ['1912-07-30', '1926-12-25', '1989-01-08', '2019-05-01'].map(day);
    const code = '[$-ja-JP-x-gannen]ggge年m月d日aaaa';
    fc.assert(
      fc.property(fc.integer({ min: 1462, max: 80_000 }), (value) => {
        const expected = [intl.format(Date.UTC(1899, 11, 30 + value))];
        expect(show(value, code)).toEqual(expected);
        expect(show(value - 1462, code, 'displayed', true)).toEqual(expected);
      }),
      { examples: firstDays.flatMap((first): [number][] => [[first - 1], [first]]) },
    );
  });

  test('the 1904 system leaves durations alone and has negative ones', () => {
    expect(show(1.0625, '[h]:mm', 'displayed', true)).toEqual(['25:30']);
    expect(show(-0.0625, '[h]:mm', 'displayed', true)).toEqual(['-1:30']);
    expect(show(0, 'yyyy/m/d', 'raw', true)).toEqual(['1904-01-01']);
  });
});

test.each<[number | string, string, string]>([
  [1.005, '0.00', '1.005'],
  [45000, 'ge.m.d', '2023-03-15'],
  [45000.5, 'ge.m.d', '2023-03-15T12:00:00'],
  [serial('2023-03-15T01:02:03.456'), 'h:mm', '2023-03-15T01:02:03.456'],
  [0.375, 'h:mm', '09:00:00'],
  [1.0625, '[h]:mm', '25:30:00'],
  [60, 'yyyy/m/d', '60'],
  ['山田', '@"様"', '山田'],
])('raw %s in %s', (value, code, expected) => expect(show(value, code, 'raw')).toEqual([expected]));

test.each<[string, ...string[]]>([
  ['@', '\ue000a\\'],
  ['0.00', '\ue000a\\'],
  ['@" 様"', '\ue000a\\ 様'],
  ['0;0;0;_ @_ ', '\ue000a\\'],
  [';;;', '', 'rounded'],
])('text in %s', (code, ...expected) => expect(show('\ue000a\\', code)).toEqual(expected));
