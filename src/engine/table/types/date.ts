import type { FindingCause } from '../../problems/findings';
import { type Day, dayExists, dayOfSerial, eraOf, ERAS, orderOf } from '../../text/calendar';
import type { StoredValue } from '../../text/rows';
import { DateFormat, isDateFormat } from './date-format';
import { type ColumnType, DASHES, type TypeReader } from './type';

/** With a `doubt`, the day is only a suggestion. */
interface Reading {
  day?: Day | undefined;
  doubt?: FindingCause['code'] & ('not-date' | 'no-such-day' | 'two-dates' | 'has-time' | 'outside-era');
}

const ERA_NAMES = ERAS.flatMap(({ names }) => names.toReversed()).join('|');
const SEPARATOR = `[/.${DASHES}]`;
const PARTS = new RegExp(
  `^(${ERA_NAMES})?\\.? *(元|\\d{1,4}) *(?:年|${SEPARATOR}) *(\\d{1,2}) *(?:月|${SEPARATOR}) *(\\d{1,4}) *日?$`,
  'i',
);
const TIME = /[ T]+(\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?)$/;
/** Japan's dates were lunar until this year. */
const FIRST_SOLAR_YEAR = 1873;

/** Nearly every date is like 2024/4/1 or 2024-04-01, which `PARTS` reads alike but slowly. */
function readUsual(text: string): Day | undefined {
  const day: [number, number, number] = [0, 0, 0];
  let part = 0;
  let digits = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit >= 0x30 && unit <= 0x39 && ++digits <= (part === 0 ? 4 : 2)) {
      day[part] = day[part] * 10 + unit - 0x30;
    } else if ((unit === 0x2f || unit === 0x2d) && (part === 0 ? digits === 4 : part === 1 && digits > 0)) {
      part++;
      digits = 0;
    } else return undefined;
  }
  return part === 2 && digits > 0 ? day : undefined;
}

function readText(text: string): Reading {
  const usual = readUsual(text);
  if (usual) return { day: usual };
  const time = text.includes(':') ? TIME.exec(text) : null;
  if (time) {
    const reading = readText(text.slice(0, time.index));
    return /[1-9]/.test(time[1]) ? { doubt: 'has-time', ...reading } : reading;
  }
  if (/^\d{8}$/.test(text)) {
    const day: Day = [Number(text.slice(0, 4)), Number(text.slice(4, 6)), Number(text.slice(6))];
    return day[0] < 1000 ? { doubt: 'not-date' } : { day };
  }
  // Excel's own number for a day, which a cell shows once it has lost its format.
  if (/^[2-5]\d{4}$/.test(text)) return { doubt: 'not-date', day: dayOfSerial(Number(text)) };
  const match = PARTS.exec(text.replace(/^[㋿㍻㍼㍽㍾]/, (era) => era.normalize('NFKC')));
  if (!match) return { doubt: 'not-date' };
  const [, eraName, year, month, date] = match;
  const era = eraName && ERAS.find(({ names }) => names.includes(eraName.toUpperCase()));
  if (!era)
    return year.length === 4 ? { day: [Number(year), Number(month), Number(date)] } : { doubt: 'two-dates' };
  const day: Day = [era.firstYear + (year === '元' ? 0 : Number(year) - 1), Number(month), Number(date)];
  if (day[0] < FIRST_SOLAR_YEAR || year.length > 2) return { doubt: 'outside-era' };
  return eraOf(day) === era ? { day } : { doubt: 'outside-era', day };
}

function read(text: string, stored: StoredValue | undefined): Reading {
  if (stored?.kind !== 'date') return readText(stored?.kind === 'number' ? String(stored.value) : text);
  const seconds = Math.round(stored.serial * 86_400);
  if (seconds < 86_400) return { doubt: 'not-date' };
  const day = dayOfSerial(Math.floor(seconds / 86_400));
  return seconds % 86_400 === 0 ? { day } : { doubt: 'has-time', day };
}

export const date: ColumnType = {
  format: { example: 'yyyy/MM/dd, yyMMdd, ggge年M月d日', accepts: isDateFormat },
  reader: ({ Format = 'yyyy/MM/dd' }) => {
    const format = new DateFormat(Format);
    return (text, stored): ReturnType<TypeReader> => {
      const usual = stored || !format.isYearMonthDay ? undefined : readUsual(text);
      if (usual && dayExists(usual)) return { text: format.write(usual)!, order: orderOf(usual) };
      const { day, doubt } = read(text, stored);
      const exists = day !== undefined && dayExists(day);
      const written = exists ? format.write(day) : undefined;
      // What is in the receiver's own form stays as it is, unless it also reads as another day.
      const asItIs = written === text || stored?.kind === 'date' ? undefined : format.recognise(text);
      if (asItIs && exists && !doubt && asItIs.text !== written) return { cause: { code: 'two-dates' } };
      if (asItIs) return { text: asItIs.text, order: asItIs.day && orderOf(asItIs.day) };
      if (day && !exists) return { cause: { code: 'no-such-day' } };
      if (doubt || !day) return { cause: { code: doubt ?? 'not-date' }, suggestion: written };
      return written === undefined
        ? { cause: { code: 'outside-era' } }
        : { text: written, order: orderOf(day) };
    };
  },
};
