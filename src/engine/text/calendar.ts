/** A day of the Gregorian calendar. Months count from 1. */
export type Day = readonly [year: number, month: number, day: number];

export interface Era {
  /** As `orderOf` gives it. */
  firstDay: number;
  firstYear: number;
  /** What `g`, `gg` and `ggg` write. */
  names: readonly string[];
}

/** The latest first. Meiji is counted from the start of its first year, as Excel counts it. */
export const ERAS: readonly Era[] = [
  { firstDay: 20190501, firstYear: 2019, names: ['R', '令', '令和'] },
  { firstDay: 19890108, firstYear: 1989, names: ['H', '平', '平成'] },
  { firstDay: 19261225, firstYear: 1926, names: ['S', '昭', '昭和'] },
  { firstDay: 19120730, firstYear: 1912, names: ['T', '大', '大正'] },
  { firstDay: 18680101, firstYear: 1868, names: ['M', '明', '明治'] },
];

/** 20240401, which sorts as the days do. */
export function orderOf([year, month, day]: Day): number {
  return year * 10_000 + month * 100 + day;
}

export function eraOf(day: Day): Era | undefined {
  return ERAS.find(({ firstDay }) => orderOf(day) >= firstDay);
}

export function dayExists([year, month, day]: Day): boolean {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = month === 2 ? 28 + Number(isLeap) : 31 - (((month - 1) % 7) % 2);
  return year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= length;
}

/** The day that a whole number is in Excel's 1900 system, which takes 1900 for a leap year. */
export function dayOfSerial(serial: number): Day {
  if (serial === 60) return [1900, 2, 29];
  const date = new Date(Date.UTC(1899, 11, serial < 60 ? 31 + serial : 30 + serial));
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
}
