/** SheetJS reads an .xlsb from the records that values depend on, once each part is seen to be whole. */
import { concatBytes } from '../../text/strings';
import { BUILTIN_FORMATS } from '../display/builtin-formats';
import { type Book, damaged, parsing } from './book';
import { uint32Bytes, utf16Bytes, viewOf } from './bytes';
import { gridOf } from './sheetjs-grid';
import type { Parts } from './unzip';
import { readPackage } from './sheetjs-package';

export const XLSB_WORKBOOK = 'xl/workbook.bin';
const RELATIONS = 'xl/_rels/workbook.bin.rels';
const FORMAT = 44;
const SHEET = 156;
/** Where a text's length is, in the records that have one. SheetJS believes any, and fills the memory. */
const TEXT_AT: Partial<Record<number, number>> = { 6: 8, 8: 8, 17: 4, 19: 1, [FORMAT]: 2, 62: 9, [SHEET]: 8 };
const ROWS_AND_CELLS = Array.from({ length: 19 }, (_, type) => type);

/** The records that are kept of each kind of part, and the one that ends it. */
const KINDS = {
  workbook: { kept: [153, SHEET], last: 132 },
  sharedStrings: { kept: [19, 159, 160], last: 160 },
  styles: { kept: [FORMAT, 47, 617, 618], last: 279 },
  sheet: { kept: [...ROWS_AND_CELLS, 60, 62, 148, 176], last: 130 },
};

function holdsTexts(data: Uint8Array, start: number, count: number): boolean {
  let at = start;
  // A length of -1 stands for no text.
  for (let i = 0; i < count && at <= data.length; i++)
    at += 4 + (at + 4 <= data.length ? 2 * (viewOf(data).getUint32(at, true) % 0xffffffff) : 0);
  return at <= data.length;
}

function pare(part: Uint8Array, { kept, last }: (typeof KINDS)['sheet']): Uint8Array {
  const pared = new Uint8Array(part.length);
  let length = 0;
  let at = 0;
  /** Seven bits a byte, for as long as the eighth is set. */
  function readNumber(): number {
    let value = 0;
    for (let shift = 0; shift < 28; shift += 7) {
      value |= (part[at] & 0x7f) << shift;
      if (!(part[at++] & 0x80)) break;
    }
    return value;
  }
  while (at < part.length) {
    const start = at;
    const type = readNumber();
    const size = readNumber();
    at += size;
    if (at > part.length) break;
    if (kept.includes(type)) {
      pared.set(part.subarray(start, at), length);
      const data = pared.subarray(length + at - start - size, length + at - start);
      // Before its release, Excel 2007 wrote four more bytes here.
      if (type === SHEET && !holdsTexts(data, 8, 2)) data.copyWithin(4, 8);
      if (type in TEXT_AT && !holdsTexts(data, TEXT_AT[type]!, type === SHEET ? 2 : 1)) break;
      length += at - start;
    }
    if (type === last) return pared.subarray(0, length);
  }
  throw new Error('The part is cut or garbled.');
}

/** SheetJS's built-in formats are American. Ours go first among the workbook's own. */
function builtinFormats(): Uint8Array[] {
  return BUILTIN_FORMATS.map(([id, code]) =>
    Uint8Array.of(FORMAT, 6 + 2 * code.length, id, 0, ...uint32Bytes(code.length), ...utf16Bytes(code)),
  );
}

export function openXlsb(file: string, parts: Parts): Book {
  const files: Record<string, string | Uint8Array> = {
    [RELATIONS]: new TextDecoder().decode(parts.get(RELATIONS)),
  };
  let types = '';
  for (const [path, bytes] of parts) {
    const kind = /^xl\/\w*sheets\/(?!binaryindex)[^/]*\.bin$/.test(path)
      ? 'sheet'
      : (['workbook', 'sharedStrings', 'styles'] as const).find(
          (name) => path === `xl/${name.toLowerCase()}.bin`,
        );
    if (!kind) continue;
    const pared = parsing(file, path, () => pare(bytes, KINDS[kind]));
    files[path] = kind === 'styles' ? concatBytes([...builtinFormats(), pared]) : pared;
    if (kind === 'styles' || kind === 'sharedStrings')
      types += `<Override PartName="/${path}" ContentType="application/vnd.ms-excel.${kind}"/>`;
  }
  files['[Content_Types].xml'] =
    `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types}</Types>`;
  const workbook = parsing(file, '', () =>
    readPackage(files, { cellStyles: true, cellText: false, WTF: true }),
  );
  const sheets = workbook.SheetNames.flatMap((name, index) => {
    const sheet = workbook.Sheets[name];
    if (!sheet) throw damaged(file, name);
    return sheet['!type'] ? [] : [{ name, hidden: Boolean(workbook.Workbook?.Sheets?.[index].Hidden) }];
  });
  const grids = new Map(sheets.map(({ name }) => [name, gridOf(workbook.Sheets[name])]));
  return {
    sheets,
    date1904: Boolean(workbook.Workbook?.WBProps?.date1904),
    read: (name) => grids.get(name)!,
  };
}
