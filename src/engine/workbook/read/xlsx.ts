import type { CellObject, WorkBook } from 'xlsx';
import type { Progress } from '../../io';
import { cellAddress } from '../../text/rows';
import { type Book, damaged, type Grid, MAX_COLUMNS, MAX_ROWS, parsing } from './book';
import { unzip } from './unzip';
import { mendCells, mendStyles, partText, sharedStrings } from './xlsx-mend';
import { elementsOf, readPackage, unescapeXml } from './xml';

interface Relation {
  id: string | undefined;
  /** The last word of the type, which strict and transitional OOXML share. */
  type: string | undefined;
  path: string;
}

const CONTENT_TYPES = `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${[
  ['workbook', 'sheet.main'],
  ['styles', 'styles'],
]
  .map(
    ([name, type]) =>
      `<Override PartName="/xl/${name}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
  )
  .join('')}</Types>`;

function workbookPackage(workbook: string, styles = '<styleSheet/>'): Record<string, string> {
  return { '[Content_Types].xml': CONTENT_TYPES, 'xl/workbook.xml': workbook, 'xl/styles.xml': styles };
}

/** Reads one worksheet as a workbook of its own, where `WTF` can trip over nothing but that sheet. */
function readAlone(sheet: string, styles: string, date1904: boolean): WorkBook {
  const workbook =
    '<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">' +
    `<workbookPr date1904="${date1904}"/><sheets><sheet name="only" sheetId="1"/></sheets></workbook>`;
  const files = { ...workbookPackage(workbook, styles), 'xl/worksheets/sheet1.xml': sheet };
  return readPackage(files, { WTF: true, cellText: false });
}

function resolvePath(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith('/') ? target : folder + target).split(/[\\/]/)) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** SheetJS gives these only with every cell's style, which costs more than the cells do. */
function hiddenLines(xml: string): Pick<Grid, 'hiddenRows' | 'hiddenColumns'> {
  const hiddenRows: boolean[] = [];
  const hiddenColumns: boolean[] = [];
  const isHidden = (hidden?: string, size?: string): boolean =>
    hidden === '1' || hidden === 'true' || Number(size) === 0;
  let row = 0;
  for (const { r, hidden, ht } of elementsOf(xml, 'row')) {
    row = r ? Number(r) : row + 1;
    if (isHidden(hidden, ht)) hiddenRows[row - 1] = true;
  }
  for (const { min, max, hidden, width } of elementsOf(xml, 'col')) {
    if (!isHidden(hidden, width)) continue;
    for (let column = Math.max(1, Number(min)); column <= Math.min(Number(max), MAX_COLUMNS); column++)
      hiddenColumns[column - 1] = true;
  }
  return { hiddenRows, hiddenColumns };
}

/** Undefined for a ZIP that holds something else, such as an .xlsb, an .ods or a Word file. */
export function openXlsx(file: string, bytes: Uint8Array, progress: Progress): Book | undefined {
  const parts = unzip(file, bytes, progress);
  if (!parts.has('_rels/.rels') && !parts.has('xl/workbook.xml')) return undefined;
  function readPart<Result>(path: string, parse: (xml: string) => Result): Result {
    const bytes = parts.get(path.toLowerCase());
    if (!bytes) throw damaged(file, path);
    return parsing(file, path, () => parse(partText(bytes)));
  }
  function relationsOf(path: string): Relation[] {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    return readPart(`${folder}_rels/${path.slice(folder.length)}.rels`, (xml) =>
      Array.from(elementsOf(xml, 'Relationship'), ({ Id, Type, Target = '' }) => ({
        id: Id,
        type: Type?.split('/').at(-1),
        path: resolvePath(folder, unescapeXml(Target)),
      })),
    );
  }

  const main = relationsOf('').find(({ type }) => type === 'officeDocument')?.path ?? '';
  // A Word file and an .xlsb are packages too.
  if (!/\.xml$/i.test(main) || !readPart(main, (xml) => xml.includes('<workbook'))) return undefined;
  const relations = relationsOf(main);
  const { Sheets = [], WBProps } = readPart(main, (xml) =>
    readPackage(workbookPackage(xml), { sheets: [] }),
  ).Workbook!;
  const date1904 = Boolean(WBProps?.date1904);
  const sheets = (Sheets as { name: string; id?: string; Hidden?: number }[]).flatMap(
    ({ name, id, Hidden }) => {
      const relation = relations.find((other) => other.id === id);
      // Excel 5 macro modules are listed as sheets without a part.
      if (id && !relation) throw damaged(file, main);
      return relation?.type === 'worksheet' ? [{ name, hidden: Boolean(Hidden), path: relation.path }] : [];
    },
  );

  function readOptional<Result>(wanted: string, parse: (xml: string) => Result, absent: string): Result {
    const path = relations.find(({ type }) => type === wanted)?.path;
    return path === undefined ? parse(absent) : readPart(path, parse);
  }
  let shared: { strings: string[]; styles: string } | undefined;

  function readSheet(name: string, xml: string): Grid {
    shared ??= {
      strings: readOptional('sharedStrings', sharedStrings, '<sst/>'),
      styles: readOptional('styles', mendStyles, ''),
    };
    const isWhole = /(<\/worksheet\s*>|<worksheet\b[^<>]*\/>)\s*$/.test(xml.slice(-1000));
    if (!isWhole || (/<c[\s>]/.test(xml) && !xml.includes('</sheetData>')))
      throw new Error('The sheet ends early.');
    const texts = [...shared.strings];
    // SheetJS would make a cell for every place that a link covers.
    const mended = mendCells(xml.replace(/<hyperlink\s[^<>]*>/g, ''), texts);
    const sheet = readAlone(mended, shared.styles, date1904).Sheets.only;
    const rows: CellObject[][] = sheet['!data']!;
    if (rows.length > MAX_ROWS || '-1' in rows) throw new Error('A row is out of bounds.');
    rows.forEach((cells, row) => {
      if (cells.length > MAX_COLUMNS || '-1' in cells) throw new Error('A column is out of bounds.');
      cells.forEach((cell: { t: string; v?: unknown }, column) => {
        if (cell.t === 's') cell.v = texts[Number(cell.v)];
        else if (cell.t === 'e') cell.v = null;
        if (cell.v === undefined || (cell.t === 'n' && !Number.isFinite(cell.v)))
          throw damaged(file, `${name}!${cellAddress(row, column)}`);
      });
    });
    return { rows: rows as Grid['rows'], merges: sheet['!merges'] ?? [], ...hiddenLines(xml) };
  }

  return {
    sheets: sheets.map(({ name, hidden }) => ({ name, hidden })),
    date1904,
    read: (name) =>
      readPart(sheets.find((sheet) => sheet.name === name)!.path, (xml) => readSheet(name, xml)),
  };
}
