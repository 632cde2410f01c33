/** XML Spreadsheet 2003. SheetJS's reader of it takes a file that ends early for a whole one. */
import { cellAddress } from '../../text/rows';
import {
  type Book,
  type Cell,
  damaged,
  emptyGrid,
  type Grid,
  MAX_COLUMNS,
  MAX_ROWS,
  type SheetInfo,
  truncated,
} from './book';
import { isoSerial } from './iso-time';
import { type Attributes, readMarkup } from './markup-events';

/** As a Japanese Excel shows them. */
const NAMED_FORMATS = new Map([
  ['General Number', 'General'],
  ['General Date', 'yyyy/m/d h:mm'],
  ['Long Date', 'yyyy"年"m"月"d"日"'],
  ['Medium Date', 'dd-mmm-yy'],
  ['Short Date', 'yyyy/m/d'],
  ['Long Time', 'h:mm:ss AM/PM'],
  ['Medium Time', 'h:mm AM/PM'],
  ['Short Time', 'h:mm'],
  ['Currency', '"¥"#,##0;"¥"-#,##0'],
  ['Euro Currency', '"€"#,##0.00'],
  ['Fixed', '0.00'],
  ['Standard', '#,##0.00'],
  ['Percent', '0.00%'],
  ['Scientific', '0.00E+00'],
  ['Yes/No', '"Yes";"Yes";"No"'],
  ['True/False', '"True";"True";"False"'],
  ['On/Off', '"On";"On";"Off"'],
]);
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Undefined if the text is not of its type. */
function cellOf(type: string | undefined, text: string, format: string, date1904: boolean): Cell | undefined {
  const value = text.trim();
  if (type === 'Error') return { v: value, isError: true };
  if (type !== 'Number' && type !== 'Boolean' && type !== 'DateTime') return { v: text, z: format };
  if (value === '') return { v: '' };
  if (type === 'Boolean') return /^([01]|true|false)$/i.test(value) ? { v: /^[1t]/i.test(value) } : undefined;
  if (type === 'Number')
    return NUMBER.test(value) && Number.isFinite(Number(value)) ? { v: Number(value), z: format } : undefined;
  const serial = isoSerial(value, date1904);
  if (serial === undefined) return /^\d{4}-/.test(value) ? { v: value, z: '@' } : undefined;
  return { v: serial, z: format !== 'General' ? format : serial % 1 === 0 ? 'yyyy/m/d' : 'yyyy/m/d h:mm:ss' };
}

export function openXmlSpreadsheet(file: string, xml: string): Book {
  const formats = new Map<string | undefined, string | undefined>();
  const sheets: (SheetInfo & { grid: Grid })[] = [];
  const path: string[] = [];
  let columnStyles: (string | undefined)[] = [];
  let [tableStyle, rowStyle, style]: (string | undefined)[] = [];
  let [row, nextRow, column, nextColumn] = [0, 0, 0, 0];
  /** Where the table starts. Its rows and columns are numbered from there. */
  let [top, left] = [0, 0];
  let [date1904, isWhole] = [false, false];
  /** The element whose text is being gathered, by its depth. */
  let gathering: { depth: number; text: string; end(text: string): void } | undefined;

  const sheet = (): (typeof sheets)[0] => sheets.at(-1)!;
  const gather = (end: (text: string) => void): void =>
    void (gathering = { depth: path.length, text: '', end });
  function count(text: string | undefined, least: number, most: number): number {
    const value = text === undefined ? least : Number(text);
    if (!Number.isInteger(value) || value < least || value > most) throw damaged(file, sheet().name);
    return value;
  }
  /** The first and the last line that an element stands for, counted from 0. */
  function range(
    index: string | undefined,
    span: string | undefined,
    next: number,
    start: number,
    max: number,
  ): [number, number] {
    const first = start + count(index, next - start + 1, max - start) - 1;
    return [first, first + count(span, 0, max - 1 - first)];
  }
  function hide(lines: boolean[], first: number, last: number): void {
    for (let at = first; at <= last; at++) lines[at] = true;
  }

  const READERS: Partial<Record<string, (attributes: Attributes) => void>> = {
    'excelworkbook/date1904': () => (date1904 = true),
    'styles/style': ({ id, parent }) => formats.set((style = id), formats.get(parent)),
    'style/numberformat': ({ format = 'General' }) => formats.set(style, NAMED_FORMATS.get(format) ?? format),
    'workbook/worksheet'({ name = `Sheet${sheets.length + 1}` }) {
      if (sheets.some((other) => other.name === name)) throw damaged(file, name);
      sheets.push({ name, hidden: false, grid: emptyGrid() });
    },
    'worksheetoptions/visible': () => gather((text) => (sheet().hidden = text.includes('Hidden'))),
    'worksheet/table'({ styleid, topcell, leftcell }) {
      [tableStyle, top, left] = [
        styleid,
        count(topcell, 1, MAX_ROWS) - 1,
        count(leftcell, 1, MAX_COLUMNS) - 1,
      ];
      [nextRow, columnStyles] = [top, new Array<undefined>(left)];
    },
    'table/column'({ index, span, hidden, styleid }) {
      const [first, last] = range(index, span, columnStyles.length, left, MAX_COLUMNS);
      for (let at = first; at <= last; at++) columnStyles[at] = styleid;
      if (hidden === '1') hide(sheet().grid.hiddenColumns, first, last);
    },
    'table/row'({ index, span, hidden, styleid }) {
      const [first, last] = range(index, span, nextRow, top, MAX_ROWS);
      [row, nextRow, nextColumn, rowStyle] = [first, last + 1, left, styleid];
      if (hidden === '1') hide(sheet().grid.hiddenRows, first, last);
    },
    'row/cell'({ index, mergeacross, mergedown, styleid, formula }) {
      const [first, last] = range(index, mergeacross, nextColumn, left, MAX_COLUMNS);
      const lastRow = row + count(mergedown, 0, MAX_ROWS - 1 - row);
      [column, nextColumn, style] = [
        first,
        last + 1,
        styleid ?? rowStyle ?? columnStyles[first] ?? tableStyle,
      ];
      const { merges, rows } = sheet().grid;
      if (last > first || lastRow > row) merges.push({ s: { r: row, c: first }, e: { r: lastRow, c: last } });
      if (formula) (rows[row] ??= [])[column] = { v: null };
    },
    'cell/data': ({ type }) =>
      gather((text) => {
        const cell = cellOf(type, text, formats.get(style) ?? formats.get('Default') ?? 'General', date1904);
        if (!cell) throw damaged(file, cellAddress(row, column));
        (sheet().grid.rows[row] ??= [])[column] = cell;
      }),
  };

  readMarkup(xml, 'xml', {
    open(name, attributes) {
      const read = gathering ? undefined : READERS[`${path.at(-1)}/${name}`];
      path.push(name);
      read?.(attributes);
    },
    close(name) {
      if (gathering?.depth === path.length) {
        gathering.end(gathering.text);
        gathering = undefined;
      }
      if (path.pop() !== name) throw damaged(file, sheets.at(-1)?.name);
      isWhole = path.length === 0;
    },
    text: (text) => gathering && (gathering.text += text),
  });
  if (!isWhole) throw truncated(file);
  return {
    sheets: sheets.map(({ name, hidden }) => ({ name, hidden })),
    date1904,
    read: (name) => sheets.find((other) => other.name === name)!.grid,
  };
}
