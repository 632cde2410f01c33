/** The parts of number formats that only a Japanese Excel has. Days are serials of the 1900 date system. */
import { dayOfSerial, eraOf } from '../../text/calendar';

/** `letters` is how many `g` the format has. */
export function eraName(day: number, letters: number): string {
  return eraOf(dayOfSerial(day))!.names[Math.min(letters, 3) - 1];
}

export function eraYear(serial: number): number {
  const day = dayOfSerial(Math.max(serial, 1));
  return day[0] - eraOf(day)!.firstYear + 1;
}

export function weekdayName(day: number): string {
  return '土日月火水木金'[day % 7];
}

/** By the number in `[DBNum1]`. */
const NUMERALS = [
  {
    digits: '〇一二三四五六七八九',
    places: ['', '十', '百', '千'],
    groups: ['', '万', '億', '兆'],
    writesOne: false,
  },
  {
    digits: '〇壱弐参四伍六七八九',
    places: ['', '拾', '百', '阡'],
    groups: ['', '萬', '億', '兆'],
    writesOne: true,
  },
  { digits: '０１２３４５６７８９', places: [], groups: [], writesOne: true },
];

/** 2023 as 二〇二三. */
export function digitByDigit(text: string, style: number): string {
  return text.replace(/\d/g, (digit) => NUMERALS[style - 1].digits[Number(digit)]);
}

/** 2023 as 二千二十三, in the styles that have such words. */
export function spelledOut(whole: string, style: number): string {
  const { digits, places, groups, writesOne } = NUMERALS[style - 1];
  if (whole.length > 4 * groups.length || whole.startsWith('0')) return digitByDigit(whole, style);
  let text = '';
  let group = '';
  [...whole].map(Number).forEach((digit, index) => {
    const power = whole.length - 1 - index;
    const place = places[power % 4];
    if (digit > 0) group += (digit === 1 && place && !writesOne ? '' : digits[digit]) + place;
    if (place || !group) return;
    text += group + groups[power / 4];
    group = '';
  });
  return text;
}
