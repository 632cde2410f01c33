/** A web page as one sheet, laid out as Excel does: its tables and the text between them, one below the other. */
import {
  type Cell,
  emptyGrid,
  type Grid,
  MAX_COLUMNS,
  MAX_ROWS,
  textCell,
  tooLarge,
  truncated,
} from './book';
import { type Attributes, readMarkup } from './markup-events';

/** Runs of text and the tables between them. */
type Flow = (string | Table)[];
interface TableCell {
  flow: Flow;
  attributes: Attributes;
}
interface Table {
  rows: { cells: TableCell[]; hidden: boolean; group: number }[];
}

const UNSEEN = new Set(['script', 'style', 'title', 'xml', 'template', 'select', 'rt', 'rp']);
const BLOCKS = /^(p|div|h[1-6]|li|d[dt]|pre|caption|center|blockquote|hr)$/;
/** Stands for a block's edge, which starts a line unless one has just started. Not a character of any text. */
const EDGE = '\uffff';
/** Stands for a space that is not to be collapsed. */
const KEPT_SPACE = '\ufffe';
const MAX_NESTING = 64;
/** Bounds the work that spans can ask for. */
const MAX_SPANNED_CELLS = 1 << 24;

function readFlow(file: string, html: string): Flow {
  const page: Flow = [];
  /** Text between a table's cells shows above the table, so it goes to `before`. */
  const open: { table: Table; before: Flow; cell?: TableCell | undefined; inRow: boolean; group: number }[] =
    [];
  let unseen: string | undefined;
  let keepsSpaces: string | undefined;

  const flow = (): Flow => (open.length === 0 ? page : (open.at(-1)!.cell?.flow ?? open.at(-1)!.before));
  function write(text: string): void {
    const parts = flow();
    const last = parts.at(-1);
    if (typeof last === 'string') parts[parts.length - 1] = last + text;
    else parts.push(text);
  }
  function closeTable(): void {
    const { table, before } = open.pop()!;
    flow().push(...before, table);
  }
  /** End tags within a table are optional, so any of its own tags ends the cell. */
  function onTableTag(name: string, attributes?: Attributes): void {
    const current = open.at(-1);
    if (!current) return;
    current.cell = unseen = keepsSpaces = undefined;
    const isCell = name === 'td' || name === 'th';
    if (!isCell) current.inRow = false;
    if (!isCell && name !== 'tr') current.group++;
    else if (attributes) {
      const hidden = !isCell && /display\s*:\s*none/i.test(attributes.style ?? '');
      if (!current.inRow) current.table.rows.push({ cells: [], hidden, group: current.group });
      current.inRow = true;
      if (isCell) current.table.rows.at(-1)!.cells.push((current.cell = { flow: [], attributes }));
    }
  }

  readMarkup(html, 'html', {
    open(name, attributes) {
      if (/^t(r|d|h|head|body|foot)$/.test(name)) onTableTag(name, attributes);
      else if (name === 'table') {
        unseen = undefined;
        if (open.length > 0 && !open.at(-1)!.cell) closeTable();
        if (open.push({ table: { rows: [] }, before: [], inRow: false, group: 0 }) > MAX_NESTING)
          throw tooLarge(file);
      } else if (UNSEEN.has(name)) unseen ??= name;
      else if (name === 'br') write('\n');
      else if (BLOCKS.test(name)) write(EDGE);
      if (name === 'pre' || /mso-spacerun|white-space\s*:\s*pre/i.test(attributes.style ?? ''))
        keepsSpaces = name;
    },
    close(name) {
      if (name === unseen || name === 'ruby') unseen = undefined;
      if (name === keepsSpaces) keepsSpaces = undefined;
      if (/^t(r|d|h|head|body|foot)$/.test(name)) onTableTag(name);
      else if (name === 'table' && open.length > 0) closeTable();
      else if (name === 'body' || name === 'html') while (open.length > 0 && !open.at(-1)!.cell) closeTable();
      else if (BLOCKS.test(name)) write(EDGE);
    },
    text(text) {
      if (unseen) return;
      // Excel writes a run of spaces as no-break spaces in a span of its own, and wraps the line within it.
      if (keepsSpaces === 'span') write(text.replace(/\n */g, ' ').replace(/[ \xa0]/g, KEPT_SPACE));
      else write(keepsSpaces ? text.replaceAll(' ', KEPT_SPACE) : text.replace(/[\t\n\f]/g, ' '));
    },
  });
  if (open.length > 0) throw truncated(file);
  return page;
}

/** A table within a cell among others becomes that cell's text, with a line for each row. */
function textOf(flow: Flow): string {
  const rowText = ({ cells }: Table['rows'][0]): string => cells.map((cell) => textOf(cell.flow)).join(' ');
  const text = flow
    .map((part) => (typeof part === 'string' ? part : EDGE + part.rows.map(rowText).join(EDGE) + EDGE))
    .join('')
    .replace(/ +/g, ' ')
    .replace(/ ?([\n\uffff]) ?/g, '$1')
    .replace(/\n?\uffff+/g, EDGE)
    .replace(/^[ \uffff]|[ \uffff]$/g, '')
    .replaceAll(EDGE, '\n')
    .replaceAll(KEPT_SPACE, ' ');
  // What pages put in an empty cell, to have its borders drawn.
  return text === '\xa0' || text === '\n' ? '' : text;
}

function cellOf({ flow, attributes }: TableCell): Cell {
  const text = textOf(flow);
  // Excel saves a number that did not fit its column as it looked.
  const number = /^#+$/.test(text) ? Number.parseFloat(attributes['x:num'] ?? '') : NaN;
  return Number.isFinite(number) ? { v: number } : textCell(text);
}

/** Undefined if the page has no table. */
export function readHtmlTables(file: string, html: string): Grid | undefined {
  const grid = emptyGrid();
  const { rows, merges, hiddenRows } = grid;
  let hasCells = false;
  let spanned = 0;

  function placeTable(table: Table): void {
    /** For each column, the first row of the table that no span from above reaches. */
    let freeFrom: number[] = [];
    const groupEnds = new Map(table.rows.map(({ group }, index) => [group, index + 1]));
    for (const [index, { cells, hidden, group }] of table.rows.entries()) {
      // A table that only frames another is there for the layout.
      const frames = cells.some(({ flow }) => flow.some((part) => typeof part !== 'string'));
      const filled = frames ? cells.filter(({ flow }) => textOf(flow) !== '') : [];
      if (filled.length === 1 && freeFrom.every((row) => row <= index)) {
        place(filled[0].flow);
        freeFrom = [];
        continue;
      }
      const r = rows.length;
      const row: Cell[] = (rows[r] = []);
      hiddenRows[r] = hidden;
      let c = 0;
      for (const cell of cells) {
        while (freeFrom[c] > index) c++;
        const { colspan = '', rowspan = '' } = cell.attributes;
        const width = Math.min(Math.max(Number.parseInt(colspan) || 1, 1), 1000);
        const room = groupEnds.get(group)! - index;
        const height = rowspan === '0' ? room : Math.min(Math.max(Number.parseInt(rowspan) || 1, 1), room);
        if (c + width > MAX_COLUMNS || (spanned += width * height - 1) > MAX_SPANNED_CELLS)
          throw tooLarge(file);
        row[c] = cellOf(cell);
        hasCells = true;
        if (width * height > 1) merges.push({ s: { r, c }, e: { r: r + height - 1, c: c + width - 1 } });
        for (const end = c + width; c < end; c++) freeFrom[c] = Math.max(freeFrom[c] ?? 0, index + height);
      }
    }
  }
  function place(flow: Flow): void {
    for (const part of flow) {
      if (typeof part !== 'string') placeTable(part);
      else for (const line of textOf([part]).split('\n')) if (line.trim() !== '') rows.push([textCell(line)]);
    }
  }

  place(readFlow(file, html));
  if (rows.length > MAX_ROWS) throw tooLarge(file);
  return hasCells ? grid : undefined;
}
