/** A gaiji is a private-use character. Each legacy encoding lays its own gaiji codes over those, in order from U+E000. */
import { formatCodePoint, hex } from './strings';

/** Each gaiji that has been identified, with its character. */
export type GaijiPairs = readonly (readonly [gaiji: string, character: string])[];

export const GAIJI = /\p{Co}/u;
export const EVERY_GAIJI = /\p{Co}/gu;

const FIRST = 0xe000;
export const LAST_IN_CP932 = 0xe757;
const CP932_ROW = 188;
const HOST_ROW = 190;

/** F040 to F9FC. */
export function gaijiOfCp932(code: number): string | undefined {
  const [lead, trail] = [code >> 8, code & 0xff];
  if (lead < 0xf0 || lead > 0xf9 || trail < 0x40 || trail === 0x7f || trail > 0xfc) return undefined;
  return String.fromCharCode(FIRST + (lead - 0xf0) * CP932_ROW + trail - (trail > 0x7f ? 0x41 : 0x40));
}

/** 6941 to 7FFE, in IBM's Japanese host encodings. */
export function gaijiOfHost(code: number): string | undefined {
  const [lead, trail] = [code >> 8, code & 0xff];
  if (lead < 0x69 || lead > 0x7f || trail < 0x41 || trail > 0xfe) return undefined;
  return String.fromCharCode(FIRST + (lead - 0x69) * HOST_ROW + trail - 0x41);
}

/** `F040`, as Windows users know it, or `U+E758` where cp932 has no code. */
export function codeOfGaiji(gaiji: string): string {
  const codePoint = gaiji.codePointAt(0)!;
  if (codePoint > LAST_IN_CP932) return formatCodePoint(codePoint);
  const [row, cell] = [Math.floor((codePoint - FIRST) / CP932_ROW), (codePoint - FIRST) % CP932_ROW];
  return hex(((0xf0 + row) << 8) + cell + (cell < 0x3f ? 0x40 : 0x41), 4);
}

/** `F040 (U+E000)` */
export function describeGaiji(gaiji: string): string {
  const [code, codePoint] = [codeOfGaiji(gaiji), formatCodePoint(gaiji.codePointAt(0)!)];
  return code === codePoint ? code : `${code} (${codePoint})`;
}
