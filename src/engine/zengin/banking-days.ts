import type { Problem } from '../problems/problem';
import type { Fault } from '../record/findings';
import { typeReaderOf } from '../table/types';
import { type Day, dayExists } from '../text/calendar';
import { HOLIDAYS } from './holidays.generated';

const DAY_MS = 86_400_000;
const JAPAN_OFFSET_MS = 9 * 3_600_000;
/** Some banks take no file for a later day. */
const MAX_BANKING_DAYS_AHEAD = 15;

/** A day here is `2027-04-26`, which sorts as the days do. */
function dayAt(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}

export function todayInJapan(): string {
  return dayAt(Date.now() + JAPAN_OFFSET_MS);
}

/** No weekend, no national holiday, and not from 31 December to 3 January. */
export function isBankingDay(day: string): boolean {
  return new Date(day).getUTCDay() % 6 !== 0 && !/-(12-31|01-0[1-3])$/.test(day) && !HOLIDAYS.includes(day);
}

const readDate = typeReaderOf({ Name: '', Type: 'date', Format: 'yyyy-MM-dd' })!;

/** A date, or `MMDD` as the nearest such day. The file has no year, which serves only for the warnings. */
export function readDay(given: string, today: string): { text: string } | Fault {
  const [, month, date] = /^(\d\d)(\d\d)$/.exec(given.normalize('NFKC')) ?? [];
  if (!month) return readDate(given, undefined);
  const distance = (day: string): number => Math.abs(Date.parse(day) - Date.parse(today));
  // 29 February may be four years away.
  const [nearest] = Array.from({ length: 9 }, (_, index) => Number(today.slice(0, 4)) + 4 - index)
    .filter((year) => dayExists([year, Number(month), Number(date)] satisfies Day))
    .map((year) => `${year}-${month}-${date}`)
    .sort((a, b) => distance(a) - distance(b));
  return nearest ? { text: nearest } : { cause: { code: 'no-such-day' } };
}

export function dayWarnings(day: string, today: string): Problem[] {
  const warnings: Problem[] = isBankingDay(day) ? [] : [{ code: 'zengin-bank-holiday', day }];
  let last = today;
  for (let ahead = 0; ahead < MAX_BANKING_DAYS_AHEAD; ahead += Number(isBankingDay(last)))
    last = dayAt(Date.parse(last) + DAY_MS);
  if (day < today) warnings.push({ code: 'zengin-past-day', day });
  if (day > last) warnings.push({ code: 'zengin-distant-day', day, limit: MAX_BANKING_DAYS_AHEAD });
  return warnings;
}
