const DAY_SECONDS = 86_400;
/** 1970-01-01 in the 1900 system. */
const UNIX_EPOCH = 25_569;
const DAYS_FROM_1900_TO_1904 = 1462;
/** Excel takes 1900 for a leap year, so the days before this one are numbered one lower. */
const MARCH_1_1900 = 61;

const DURATION =
  /^(-)?P(?=.*\d)(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;
const MOMENT =
  /^(\d{4}-\d\d-\d\d)?(?:[T ]?([01]\d|2[0-4]):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)?(?:Z|[+-]\d\d:?\d\d)?$/;

function inDays(hours = '0', minutes = '0', seconds = '0'): number {
  return (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) / DAY_SECONDS;
}

/**
 * An ISO 8601 date, time or duration as the number that Excel would store. A cell has no time zone, so the
 * clock is taken as written. Undefined for other text, and for a day before the date system begins.
 */
export function isoSerial(text: string, date1904: boolean): number | undefined {
  const duration = DURATION.exec(text);
  if (duration) {
    const [, minus, days = '0', ...time] = duration;
    return (minus ? -1 : 1) * (Number(days) + inDays(...time));
  }
  const [, date, ...time] = MOMENT.exec(text) ?? [];
  if (!date) return time[0] ? inDays(...time) : undefined;
  // Writers put a bare time on either of these days.
  if (date === '1899-12-30' || date === '1899-12-31') return time[0] ? inDays(...time) : undefined;
  if (date === '1900-02-29' && !date1904) return MARCH_1_1900 - 1 + inDays(...time);
  const midnight = new Date(`${date}T00:00Z`);
  // February 30 would pass as a day in March.
  if (midnight.getUTCDate() !== Number(date.slice(-2))) return undefined;
  const count = midnight.getTime() / 1000 / DAY_SECONDS + UNIX_EPOCH;
  const day = date1904 ? count - DAYS_FROM_1900_TO_1904 : count < MARCH_1_1900 ? count - 1 : count;
  return day < 0 ? undefined : day + inDays(...time);
}
