const SHORT_ERA = '[$-411]ge.m.d';
const LONG_ERA = '[$-411]ggge"年"m"月"d"日"';
const YEAR_MONTH = 'yyyy"年"m"月"';
const MONTH_DAY = 'm"月"d"日"';

/** The built-in number formats that are the same in every locale, from ECMA-376 Part 1, 18.8.30. */
export const COMMON_FORMATS: readonly (readonly [id: number, code: string])[] = [
  [0, 'General'],
  [1, '0'],
  [2, '0.00'],
  [3, '#,##0'],
  [4, '#,##0.00'],
  [9, '0%'],
  [10, '0.00%'],
  [11, '0.00E+00'],
  [12, '# ?/?'],
  [13, '# ??/??'],
  [15, 'd-mmm-yy'],
  [16, 'd-mmm'],
  [17, 'mmm-yy'],
  [18, 'h:mm AM/PM'],
  [19, 'h:mm:ss AM/PM'],
  [20, 'h:mm'],
  [21, 'h:mm:ss'],
  [45, 'mm:ss'],
  [46, '[h]:mm:ss'],
  [48, '##0.0E+0'],
  [49, '@'],
];

/**
 * The built-in number formats that depend on the locale, as a Japanese Excel shows them. 27–36 and 50–58
 * are the ja-JP column of ECMA-376 Part 1, 18.8.30.
 */
export const BUILTIN_FORMATS: readonly (readonly [id: number, code: string])[] = [
  [5, '"¥"#,##0;"¥"-#,##0'],
  [6, '"¥"#,##0;"¥"-#,##0'],
  [7, '"¥"#,##0.00;"¥"-#,##0.00'],
  [8, '"¥"#,##0.00;"¥"-#,##0.00'],
  [14, 'yyyy/m/d'],
  [22, 'yyyy/m/d h:mm'],
  [27, SHORT_ERA],
  [28, LONG_ERA],
  [29, LONG_ERA],
  [30, 'm/d/yy'],
  [31, 'yyyy"年"m"月"d"日"'],
  [32, 'h"時"mm"分"'],
  [33, 'h"時"mm"分"ss"秒"'],
  [34, YEAR_MONTH],
  [35, MONTH_DAY],
  [36, SHORT_ERA],
  [37, '#,##0;-#,##0'],
  [38, '#,##0;-#,##0'],
  [39, '#,##0.00;-#,##0.00'],
  [40, '#,##0.00;-#,##0.00'],
  [41, '#,##0;-#,##0;"-";@'],
  [42, '"¥"#,##0;"¥"-#,##0;"¥-";@'],
  [43, '#,##0.00;-#,##0.00;"-";@'],
  [44, '"¥"#,##0.00;"¥"-#,##0.00;"¥-";@'],
  [47, 'mm:ss.0'],
  [50, SHORT_ERA],
  [51, LONG_ERA],
  [52, YEAR_MONTH],
  [53, MONTH_DAY],
  [54, LONG_ERA],
  [55, YEAR_MONTH],
  [56, MONTH_DAY],
  [57, SHORT_ERA],
  [58, LONG_ERA],
];
