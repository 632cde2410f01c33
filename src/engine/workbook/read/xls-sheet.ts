/**
 * SheetJS reads one sheet's cells from a stream that holds nothing else. It would stop at a drawing, a name
 * or a formula that it cannot parse, though no value depends on those.
 */
import { read, SSF } from 'xlsx';
import { BUILTIN_FORMATS } from '../display/builtin-formats';
import type { Grid } from './book';
import { uint16At, viewOf } from './bytes';
import { gridOf } from './sheetjs-grid';
import { type BiffRecord, RECORD } from './xls-records';
import type { SharedString } from './xls-strings';

/** Excel 2, 3 and 4; 5 for Excel 5 and 95; 8 from Excel 97 on. */
export type BiffVersion = 2 | 3 | 4 | 5 | 8;

const BEGIN_TYPES = { 2: 0x0009, 3: 0x0209, 4: 0x0409, 5: RECORD.begin, 8: RECORD.begin };
const FORMULAS = new Set([0x0006, 0x0206, 0x0406]);
const FORMULA_TEXTS = new Set([0x0007, 0x0207]);
const EXCEL_2_CELLS = new Set([0x0002, 0x0003, 0x0004, 0x0005, 0x0006]);
const EXCEL_2_STYLE = 0x0043;
const EXCEL_2_FORMATS = 64;
const TEXT = 0x0204;
const RICH_TEXT = 0x00d6;
const SHARED_TEXT = 0x00fd;
const NEEDED = new Set([
  // Formats and styles
  ...[0x001e, 0x041e, 0x0243, 0x0443, 0x00e0],
  // Numbers, texts, booleans and errors
  ...[0x0203, 0x027e, 0x00bd, TEXT, RICH_TEXT, SHARED_TEXT, 0x0205],
  // Rows, columns and merged ranges
  ...[0x0208, 0x007d, 0x00e5],
  ...EXCEL_2_CELLS,
  ...FORMULAS,
]);

const formatTable = (): Record<string, string> =>
  (SSF as { get_table(): Record<string, string> }).get_table();
const JAPANESE_FORMATS = { ...formatTable(), ...Object.fromEntries(BUILTIN_FORMATS) };
const OUR_FORMATS = new Set<string>(Object.values(JAPANESE_FORMATS));

/** An .xls names built-in formats by number, and SheetJS looks them up in a table that earlier files changed. */
function resetFormats(): void {
  const table = formatTable();
  for (const id of Object.keys(table)) delete table[id];
  Object.assign(table, JAPANESE_FORMATS);
}

/** Whether a record states more characters than it has. SheetJS would make up the rest as U+0000. */
function lacksText({ type, data }: BiffRecord, version: BiffVersion): boolean {
  const at = type === TEXT || type === RICH_TEXT ? 6 : type === 0x0207 ? 0 : undefined;
  const count = at === undefined ? 0 : uint16At(data, at);
  if (count === 0) return false;
  return at! + 2 + (version === 8 ? 1 + (count << (data[at! + 2] & 1)) : count) > data.length;
}

/**
 * Also gives the cells whose formulas should be followed by a text, and are not, and those with a shared string,
 * which the stream has as empty texts.
 */
function streamOf(
  version: BiffVersion,
  shared: Iterable<BiffRecord>,
  own: Iterable<BiffRecord>,
): { stream: Uint8Array; withoutResult: Uint8Array[]; sharing: Uint8Array[] } {
  let stream = new Uint8Array(1 << 16);
  let length = 0;
  const withoutResult: Uint8Array[] = [];
  const sharing: Uint8Array[] = [];
  function add(type: number, data: ArrayLike<number>): void {
    const end = length + 4 + data.length;
    if (end > stream.length) stream = grown(stream, 2 * end);
    stream.set([type, type >> 8, data.length, data.length >> 8], length);
    stream.set(data, length + 4);
    length = end;
  }
  function addNeeded(records: Iterable<BiffRecord>): void {
    let isKept = false;
    let awaitsText = false;
    let awaitsRest = false;
    for (const record of records) {
      const { type, data } = record;
      if (awaitsRest && type !== RECORD.continued) break;
      awaitsRest = lacksText(record, version);
      if (FORMULA_TEXTS.has(type)) {
        isKept = awaitsText;
        if (awaitsText) withoutResult.pop();
        awaitsText = false;
      } else if (type !== RECORD.continued) isKept = NEEDED.has(type);
      if (!isKept) continue;
      let kept = data;
      if (FORMULAS.has(type)) {
        const value = version === 2 ? 7 : 6;
        awaitsText = data[value] === 0 && uint16At(data, value + 6) === 0xffff;
        if (awaitsText) withoutResult.push(data);
        // The tokens' length becomes 0.
        const head = version < 5 ? 16 : 20;
        if (data.length < value + 8) throw new Error('A formula is cut.');
        kept = grown(data.subarray(0, head), head + (version === 2 ? 1 : 2));
      }
      // Excel 2 has the format's number in the cell, where SheetJS looks for a style's.
      if (version === 2 && EXCEL_2_CELLS.has(type))
        kept = kept.map((byte, at) => (at === 4 ? data[5] : byte));
      if (type === SHARED_TEXT) {
        sharing.push(data);
        add(TEXT, grown(data.subarray(0, 6), 9));
      } else add(type, kept);
    }
    if (awaitsRest) throw new Error('A text is cut.');
  }
  const begin = (kind: number): void => add(BEGIN_TYPES[version], [0, Math.min(version, 6), kind, 0, 0, 0]);

  if (version >= 5) {
    begin(0x05);
    addNeeded(shared);
    const name = version === 8 ? [1, 0, 0x53] : [1, 0x53];
    const at = length + 4 + 6 + name.length + 4;
    add(RECORD.sheet, [at, at >> 8, at >> 16, at >> 24, 0, 0, ...name]);
    add(RECORD.end, []);
  }
  begin(0x10);
  if (version === 2)
    for (let format = 0; format < EXCEL_2_FORMATS; format++) add(EXCEL_2_STYLE, [0, 0, format, 0]);
  addNeeded(own);
  add(RECORD.end, []);
  return { stream: stream.subarray(0, length), withoutResult, sharing };
}

function grown(bytes: Uint8Array, length: number): Uint8Array<ArrayBuffer> {
  const larger = new Uint8Array(length);
  larger.set(bytes);
  return larger;
}

/** Before Excel 97 text is in a code page. SheetJS gives a character for each byte, which `decode` takes. */
export function readXlsSheet(
  version: BiffVersion,
  shared: Iterable<BiffRecord>,
  own: Iterable<BiffRecord>,
  strings: readonly SharedString[],
  decode?: (bytes: string) => string,
): Grid {
  const { stream, withoutResult, sharing } = streamOf(version, shared, own);
  resetFormats();
  const { Sheets, SheetNames } = read(stream, {
    // As an `array`, each byte would be copied into a JavaScript number.
    type: 'buffer',
    dense: true,
    cellStyles: true,
    cellText: false,
    cellFormula: false,
  });
  const grid = gridOf(Sheets[SheetNames[0]]);
  for (const formula of withoutResult)
    (grid.rows[uint16At(formula, 0)] ??= [])[uint16At(formula, 2)] ??= { v: null };
  if (decode)
    grid.rows.forEach((cells) =>
      cells!.forEach((cell) => {
        if (typeof cell!.v === 'string') cell!.v = decode(cell!.v);
        if (cell!.z && !OUR_FORMATS.has(cell!.z)) cell!.z = decode(cell!.z).replaceAll('G/標準', 'General');
      }),
    );
  // Of two records for one cell, the later counts.
  for (const data of sharing.reverse()) {
    const string = strings[viewOf(data).getUint32(6, true)];
    if (!string) throw new Error('A string is missing.');
    const cells = grid.rows[uint16At(data, 0)]!;
    const column = uint16At(data, 2);
    if (cells[column]!.v === '')
      cells[column] = { v: string.v, z: cells[column]!.z, reading: string.reading };
  }
  return grid;
}
