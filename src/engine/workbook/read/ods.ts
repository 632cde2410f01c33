/** OpenDocument. SheetJS's reader of it keeps furigana, loses spaces, and does not say what is hidden. */
import { ProblemError } from '../../problems/problem';
import {
  type Book,
  type Cell,
  damaged,
  emptyGrid,
  type Grid,
  MAX_COLUMNS,
  MAX_ROWS,
  MAX_UNPACKED_MIB,
  parsing,
  type SheetInfo,
  tooLarge,
  unknownKind,
} from './book';
import { OdsCell } from './ods-cell';
import type { Parts } from './unzip';
import { XmlScanner } from './xml-scanner';

/** What a repeated cell counts for against the size limit: about what it would take if written out. */
const BYTES_PER_CELL = 32;
/** The name that LibreOffice and Excel both give the General format. */
const GENERAL_STYLE = 'N0';
const CHUNK_BYTES = 1 << 16;
/** What a sheet's rows and columns may lie in. Anything else, such as a drawing, can hold a table of its own. */
const GROUPS = /^table-(header-)?(row|column)(s|-group)?$/;

function eachTag(bytes: Uint8Array, take: (xml: XmlScanner) => void): void {
  const xml = new XmlScanner();
  for (let at = 0; at < bytes.length + CHUNK_BYTES; at += CHUNK_BYTES) {
    xml.write(at < bytes.length ? bytes.subarray(at, at + CHUNK_BYTES) : undefined);
    while (xml.next()) take(xml);
  }
  xml.end();
}

function countOf(xml: XmlScanner, attribute: string): number {
  const count = Number(xml.attribute(attribute) ?? 1);
  if (!Number.isInteger(count) || count < 0) throw new Error('A count is unreadable.');
  return Math.max(count, 1);
}

class OdsReader {
  readonly sheets: (SheetInfo & { grid: Grid })[] = [];
  private readonly hiddenStyles = new Set<string | undefined>();
  private readonly formattedStyles = new Set<string | undefined>();
  private style = '';
  private room = MAX_UNPACKED_MIB << 20;
  /** Of the sheet that is being read. */
  private grid: Grid | undefined;
  private columnStyles: (string | undefined)[] = [];
  /** The element that is being read as a cell or passed over. */
  private inner: { depth: number; cell?: OdsCell; repeats: number } | undefined;
  private cells: Cell[] = [];
  private row = 0;
  private rowRepeats = 1;
  private column = 0;

  constructor(private readonly file: string) {}

  readonly take = (xml: XmlScanner): void => {
    const { inner, grid } = this;
    if (inner) {
      if (xml.parents.length > inner.depth) return inner.cell?.take(xml);
      this.inner = undefined;
      if (inner.cell) this.addCell(inner.cell.end(), inner.repeats);
    } else if (!grid) {
      if (xml.opens) this.openOutside(xml);
    } else if (xml.opens) this.openInSheet(xml, grid);
    else if (xml.name === 'table-row') this.endRow(grid);
    else if (xml.name === 'table') this.grid = undefined;
  };

  private readonly spend = (bytes: number): void => {
    if ((this.room -= bytes) < 0) throw tooLarge(this.file);
  };

  private openOutside(xml: XmlScanner): void {
    if (xml.name === 'style') {
      this.style = xml.attribute('name') ?? '';
      const own = xml.attribute('data-style-name');
      if (own ? own !== GENERAL_STYLE : this.formattedStyles.has(xml.attribute('parent-style-name')))
        this.formattedStyles.add(this.style);
    } else if (xml.name === 'table-properties' && xml.attribute('display') === 'false') {
      this.hiddenStyles.add(this.style);
    } else if (xml.name === 'table' && xml.parents.at(-1) === 'spreadsheet') {
      const name = xml.attribute('name') || `Sheet${this.sheets.length + 1}`;
      if (this.sheets.some((other) => other.name === name)) throw damaged(this.file, name);
      [this.grid, this.columnStyles, this.row] = [emptyGrid(), [], 0];
      this.sheets.push({ name, hidden: this.hiddenStyles.has(xml.attribute('style-name')), grid: this.grid });
    }
  }

  private openInSheet(xml: XmlScanner, grid: Grid): void {
    const { name } = xml;
    const { row, column, columnStyles } = this;
    const depth = xml.parents.length;
    const isHidden = (): boolean => (xml.attribute('visibility') ?? 'visible') !== 'visible';
    if (name === 'table-cell' || name === 'covered-table-cell') {
      if (xml.parents.at(-1) !== 'table-row') throw new Error('A cell is out of place.');
      const isGeneral = !this.formattedStyles.has(xml.attribute('style-name') ?? columnStyles[column]);
      const repeats = countOf(xml, 'number-columns-repeated');
      this.inner = { depth, cell: new OdsCell(xml, isGeneral, this.spend), repeats };
      const [down, across] = [countOf(xml, 'number-rows-spanned'), countOf(xml, 'number-columns-spanned')];
      if (down * across > 1)
        grid.merges.push({ s: { r: row, c: column }, e: { r: row + down - 1, c: column + across - 1 } });
    } else if (name === 'table-row') {
      [this.cells, this.column, this.rowRepeats] = [[], 0, countOf(xml, 'number-rows-repeated')];
      const end = isHidden() ? Math.min(row + this.rowRepeats, MAX_ROWS) : 0;
      for (let at = row; at < end; at++) grid.hiddenRows[at] = true;
    } else if (name === 'table-column') {
      const end = Math.min(columnStyles.length + countOf(xml, 'number-columns-repeated'), MAX_COLUMNS);
      const [style, hidden] = [xml.attribute('default-cell-style-name'), isHidden()];
      while (columnStyles.length < end) grid.hiddenColumns[columnStyles.push(style) - 1] = hidden;
    } else if (!GROUPS.test(name)) this.inner = { depth, repeats: 0 };
  }

  private addCell(cell: Cell | undefined, repeats: number): void {
    const first = this.column;
    this.column += repeats;
    if (!cell) return;
    this.spend(this.rowRepeats * repeats * BYTES_PER_CELL);
    if (this.column > MAX_COLUMNS || this.row + this.rowRepeats > MAX_ROWS) throw new Error('Out of bounds.');
    for (let at = first; at < this.column; at++) this.cells[at] = cell;
  }

  private endRow({ rows }: Grid): void {
    for (let i = 0; i < this.rowRepeats && this.cells.length > 0; i++) rows[this.row + i] = this.cells;
    this.row += this.rowRepeats;
  }
}

export function openOds(file: string, parts: Parts): Book {
  const manifest = new TextDecoder().decode(parts.get('meta-inf/manifest.xml'));
  if (manifest.includes('encryption-data')) throw new ProblemError({ code: 'workbook-protected', file });
  if (!manifest.includes('opendocument.spreadsheet')) throw unknownKind(file);
  const { take, sheets } = new OdsReader(file);
  const styles = parts.get('styles.xml');
  if (styles?.length) parsing(file, 'styles.xml', () => eachTag(styles, take));
  parsing(file, 'content.xml', () => eachTag(parts.get('content.xml')!, take));
  return {
    sheets: sheets.map(({ name, hidden }) => ({ name, hidden })),
    date1904: false,
    read: (name) => sheets.find((sheet) => sheet.name === name)!.grid,
  };
}
