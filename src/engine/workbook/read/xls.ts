/** A stream of records as a workbook, from Excel 2 to 2003. */
import { loadCodec } from '../../codecs/load';
import { findEncoding } from '../../codecs/registry';
import { chooseInputEncoding } from '../../detect/input-encoding';
import { ByteCollector, bytesSource, type Progress } from '../../io';
import { unitsToString } from '../../text/strings';
import { type Book, damaged, parsing } from './book';
import { uint16At } from './bytes';
import { type BiffRecord, isBegin, RECORD, recordsOf, type Substream, substreamAt } from './xls-records';
import { type BiffVersion, readXlsSheet } from './xls-sheet';
import { type SharedString, sharedStringsOf } from './xls-strings';

interface Sheet extends Substream {
  /** Before Excel 97, a character for each byte. */
  name: string;
  hidden: boolean;
}

const KINDS = { globals: 0x0005, module: 0x0006, chart: 0x0020, macros: 0x0040, excel4Workbook: 0x0100 };
const DIALOG_FLAG = 0x10;
const ONLY_SHEET = 'Sheet1';
/** Where the text starts in each kind of record that has some, before Excel 97. */
const TEXT_STARTS: Partial<Record<number, number>> = {
  0x0004: 8,
  0x0007: 1,
  0x0204: 8,
  0x0207: 2,
  0x00d6: 8,
};
const WESTERN = 1252;
/** Excel 2 and 3 have numbers of their own for these. */
const OLD_CODE_PAGES: Partial<Record<number, number>> = { 0x8000: 10000, 0x8001: WESTERN };

function kindOf({ begin }: Substream): number {
  return uint16At(begin.data, 2);
}

function find(substream: Substream, type: number): Uint8Array | undefined {
  for (const record of substream.records()) if (record.type === type) return record.data;
  return undefined;
}

/** Scripts that write an .xls by hand often leave the version at 0, or give one that their records belie. */
function versionOf(first: Substream): BiffVersion {
  const { type, data } = first.begin;
  if (type === RECORD.begin) return data[1] === 6 ? 8 : 5;
  if (type === 0x0409) return 4;
  return type === 0x0009 && !find(first, 0x0203) && !find(first, 0x0204) ? 2 : 3;
}

/** A name after its length, and from Excel 97 on after a flag for two bytes a character. */
function nameIn(data: Uint8Array, version: BiffVersion): string {
  const width = version === 8 && data[1] & 1 ? 2 : 1;
  const bytes = data.subarray(version === 8 ? 2 : 1);
  const units = new Uint16Array(Math.min(data[0], bytes.length / width));
  return unitsToString(units.map((_, i) => (width === 2 ? uint16At(bytes, 2 * i) : bytes[i])));
}

function listedSheets(
  file: string,
  stream: Uint8Array,
  globals: Substream & { end: number },
  version: BiffVersion,
): Sheet[] {
  const listed = [...globals.records()].filter(({ type }) => type === RECORD.sheet).map(({ data }) => data);
  const starts = listed.map((data) => uint16At(data, 0) + uint16At(data, 2) * 0x10000);
  // Some writers get the offsets wrong. Their sheets follow each other in the order of the list.
  const areRight =
    new Set(starts).size === starts.length &&
    starts.every((start) => start >= globals.end && isBegin(uint16At(stream, start)));
  let next = globals.end;
  return listed.flatMap((data, index) => {
    if (data[5] === KINDS.module) return [];
    while (stream[next] === 0) next++;
    const start = areRight ? starts[index] : next;
    const later = areRight ? starts.filter((other) => other > start) : [];
    const sheet = substreamAt(file, stream, start, Math.min(stream.length, ...later));
    next = sheet.end;
    return {
      ...sheet,
      name: nameIn(data.subarray(6), version) || `Sheet${index + 1}`,
      hidden: (data[4] & 3) !== 0,
    };
  });
}

function excel4Sheets(file: string, stream: Uint8Array, globals: Substream): Sheet[] {
  return [...globals.records()]
    .filter(({ type }) => type === RECORD.sheetHeader)
    .map(({ data, end }) => ({
      ...substreamAt(file, stream, end),
      name: nameIn(data.subarray(4), 4),
      hidden: false,
    }));
}

function isWorksheet(sheet: Sheet): boolean {
  if ([KINDS.module, KINDS.chart, KINDS.macros].includes(kindOf(sheet))) return false;
  return !((find(sheet, RECORD.sheetFlags)?.[0] ?? 0) & DIALOG_FLAG);
}

function textOf(stream: Uint8Array): Uint8Array {
  const text = new ByteCollector();
  for (const { type, data } of recordsOf(stream)) {
    const start = TEXT_STARTS[type];
    if (start === undefined) continue;
    const length = type < 0x10 ? data[start - 1] : uint16At(data, start - 2);
    text.write(Uint8Array.of(...data.subarray(start, start + length), 0x0a));
  }
  return text.bytes();
}

/** Libraries write 1252 whatever their text is in, so a person's choice overrules that one code page. */
async function encodingOf(
  file: string,
  stream: Uint8Array,
  first: Substream,
  requested: string,
  progress: Progress,
): Promise<string> {
  const stated = uint16At(find(first, RECORD.codePage) ?? new Uint8Array(2), 0);
  const codePage = OLD_CODE_PAGES[stated] ?? stated;
  const info = codePage === 1200 ? undefined : findEncoding(`cp${codePage}`);
  if (info && (codePage !== WESTERN || requested === 'auto')) return info.name;
  const text = textOf(stream);
  if (text.every((byte) => byte < 0x80) && requested === 'auto') return 'windows-1252';
  return (await chooseInputEncoding(bytesSource(file, text), requested, progress)).name;
}

export async function openXls(
  file: string,
  stream: Uint8Array,
  requested: string,
  progress: Progress,
): Promise<Book> {
  const first = substreamAt(file, stream, 0);
  const version = versionOf(first);
  const hasGlobals = version >= 5 && kindOf(first) === KINDS.globals;
  const all = hasGlobals
    ? listedSheets(file, stream, first, version)
    : version === 4 && kindOf(first) === KINDS.excel4Workbook
      ? excel4Sheets(file, stream, first)
      : [{ ...first, name: ONLY_SHEET, hidden: false }];

  const encoding = version < 8 ? await encodingOf(file, stream, first, requested, progress) : undefined;
  const codec = encoding === undefined ? undefined : await loadCodec(encoding);
  const decode =
    codec &&
    ((text: string): string => {
      const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
      return unitsToString(codec.createDecoder().decode(bytes, true));
    });
  const sheets = new Map(all.filter(isWorksheet).map((sheet) => [decode?.(sheet.name) ?? sheet.name, sheet]));
  if (sheets.size < all.filter(isWorksheet).length) throw damaged(file);
  const globals = (): Iterable<BiffRecord> => (hasGlobals ? first.records() : []);
  let strings: SharedString[] | undefined;
  return {
    sheets: [...sheets].map(([name, { hidden }]) => ({ name, hidden })),
    date1904: (find(first, RECORD.date1904) ?? (all[0] && find(all[0], RECORD.date1904)))?.[0] === 1,
    encoding,
    read: (name) =>
      parsing(file, name, () =>
        readXlsSheet(
          version,
          globals(),
          sheets.get(name)!.records(),
          (strings ??= sharedStringsOf(first.records())),
          decode,
        ),
      ),
  };
}
