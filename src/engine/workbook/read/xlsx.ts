/** Reads .xlsx, .xlsm, .xltx and .xltm, in transitional and strict OOXML. */
import type { Gunzip, Progress } from '../../io';
import { cellAddress } from '../../text/rows';
import { type Book, damaged, type SheetInfo } from './book';
import { Package } from './xlsx/package';
import { StreamedSheet } from './xlsx/sheet';
import { SharedStrings, unescapeText } from './xlsx/strings';
import { numberFormats } from './xlsx/styles';

const USUAL_MAIN = 'xl/workbook.xml';

/** Undefined for a ZIP that holds something else, such as an .xlsb, an .ods or a Word file. */
export function openXlsx(
  file: string,
  bytes: Uint8Array,
  progress: Progress,
  gunzip?: Gunzip,
): Book | undefined {
  const parts = new Package(file, bytes, gunzip);
  const named = parts.relationsOf('').find(({ type }) => type === 'officedocument')?.path;
  const main = named ?? (parts.sizeOf(USUAL_MAIN) > 0 ? USUAL_MAIN : undefined);
  if (main === undefined || /\.bin$/i.test(main)) return undefined;

  let root: string | undefined;
  let date1904 = false;
  const listed: (SheetInfo & { id: string | undefined })[] = [];
  parts.eachElement(
    main,
    (xml) => {
      root ??= xml.name;
      if (xml.name === 'workbookPr' && xml.parents.length === 1) date1904 = xml.flag('date1904');
      if (xml.name !== 'sheet' || xml.parents[1] !== 'sheets') return;
      listed.push({
        name: unescapeText(xml.attribute('name') ?? ''),
        hidden: /hidden/i.test(xml.attribute('state') ?? ''),
        id: xml.attribute('id'),
      });
    },
    progress,
  );
  if (root !== 'workbook') return undefined;

  const relations = parts.relationsOf(main);
  const sheets = listed.flatMap(({ name, hidden, id }) => {
    const relation = relations.find((other) => other.id === id);
    // Excel 5 macro modules are listed without a part. A sheet that lost its part is refused when it is read.
    const isWorksheet = relation ? relation.type === 'worksheet' : Boolean(id);
    return isWorksheet ? [{ name, hidden, path: relation?.path }] : [];
  });
  if (new Set(sheets.map(({ name }) => name)).size < sheets.length) throw damaged(file, main);
  /** Some writers leave the relation out, and put the part where Excel does. */
  const pathOf = (wanted: string): string =>
    relations.find(({ type }) => type === wanted)?.path ?? main.replace(/[^/]*$/, `${wanted}.xml`);
  const strings = new SharedStrings(parts, pathOf('sharedstrings'));
  let formats: (string | undefined)[] | undefined;

  return {
    sheets: sheets.map(({ name, hidden }) => ({ name, hidden })),
    date1904,
    read(name) {
      const { path } = sheets.find((sheet) => sheet.name === name)!;
      if (path === undefined) throw damaged(file, name);
      return new StreamedSheet(parts, path, {
        strings,
        formats: (formats ??= numberFormats(parts, pathOf('styles'))),
        date1904,
        damagedAt: (row, column) => damaged(file, `${name}!${cellAddress(row, column)}`),
      });
    },
  };
}
