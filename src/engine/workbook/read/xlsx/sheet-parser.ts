import type { Range } from 'xlsx';
import { MAX_COLUMNS, MAX_ROWS } from '../book';
import { CellSet } from '../cell-set';
import { isoSerial } from '../iso-time';
import { CellPages, type Kind, KIND } from './cell-pages';
import { RichText, type SharedStrings, unescapeText } from './strings';
import { UsualCells, type UsualCellSink } from './usual-cells';
import type { XmlScanner } from '../xml-scanner';

/** What a sheet's cells refer to. */
export interface SheetContext {
  strings: SharedStrings;
  formats: readonly (string | undefined)[];
  date1904: boolean;
  /** The error for a cell whose value is unreadable. */
  damagedAt(row: number, column: number): Error;
}

const RANGE = /^\$?([A-Z]{1,3})\$?([1-9]\d*)(?::\$?([A-Z]{1,3})\$?([1-9]\d*))?$/;
/** What .NET, Java and XML Schema write for the result of a division by zero. */
const NOT_FINITE = /^(nan|[+-]?(inf|infinity|∞))$/i;
const ERROR = /^#(NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A)$/;

/** As `Number`, without JavaScript's 0x10 and 0b1. */
function numberOf(text: string): number {
  return text[0] === '0' && /^0[box]/i.test(text) ? NaN : Number(text);
}

function rangeOf(reference: string): Range | undefined {
  const [, left, top, right = left, bottom = top] = RANGE.exec(reference.trim().toUpperCase()) ?? [];
  if (!left) return undefined;
  const bounds = (numbers: number[], limit: number): number[] =>
    numbers.map((number) => Math.min(number, limit) - 1).sort((a, b) => a - b);
  const columnOf = (letters: string): number =>
    [...letters].reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0);
  const rows = bounds([top, bottom].map(Number), MAX_ROWS);
  const columns = bounds([left, right].map(columnOf), MAX_COLUMNS);
  return { s: { r: rows[0], c: columns[0] }, e: { r: rows[1], c: columns[1] } };
}

function isHidden(xml: XmlScanner, size: 'ht' | 'width'): boolean {
  return xml.flag('hidden') || parseFloat(xml.attribute(size) ?? '1') === 0;
}

/** A date without a format of its own would show as a count of days. */
function formatOfIso(text: string): string {
  if (!/^\d{4}-/.test(text)) return '[h]:mm:ss';
  return /[T ][\d:.]*[1-9]/.test(text) ? 'yyyy/m/d h:mm:ss' : 'yyyy/m/d';
}

/** Turns a worksheet's tags into the cells that have a value. */
export class SheetParser implements UsualCellSink {
  readonly cells: CellPages;
  readonly filled = new CellSet();
  readonly merges: Range[] = [];
  readonly hiddenRows: boolean[] = [];
  readonly hiddenColumns: boolean[] = [];
  /** Whether no cell came after one of a later row. */
  isInOrder = true;

  /** Rows and cells need not say where they are. They then follow the one before. */
  private row = -1;
  private column = -1;
  private lastRow = 0;
  private inData = false;
  private usual = new UsualCells('', this);
  private inCell = false;
  private type = '';
  private format: string | undefined;
  private stored: string | undefined;
  private hasFormula = false;
  private isInline = false;
  private readonly inline = new RichText();

  constructor(private readonly context: SheetContext) {
    this.cells = new CellPages(context.strings);
  }

  readonly read = (xml: XmlScanner): void => {
    while (xml.next()) {
      if (this.inCell) this.withinCell(xml);
      else if (xml.name === 'c' && this.inData) {
        this.openCell(xml.attribute('r'), xml.attribute('s'), xml.attribute('t'));
      } else if (xml.name === 'sheetData' && xml.parents.length === 1) {
        this.inData = xml.opens;
        if (xml.opens) this.usual = new UsualCells(xml.prefix(), this);
      } else if (xml.opens) this.openOther(xml);
      if (this.inData && !this.inCell) this.usual.read(xml);
    }
  };

  digitCell(row: number, column: number, style: number, isShared: boolean, value: number): void {
    this.row = row;
    this.column = column;
    const format = this.context.formats[style];
    if (isShared) this.addShared(value, format);
    else this.add(KIND.number, value, format);
  }

  plainCell(groups: readonly (string | undefined)[]): void {
    this.openCell(groups[1], groups[2], groups[3]);
    this.stored = groups[4];
    if (groups[5] === undefined) this.closeCell();
    else this.addText(KIND.text, unescapeText(groups[5]), this.format);
    this.inCell = false;
  }

  private openOther(xml: XmlScanner): void {
    const { name, parents } = xml;
    if (name === 'row' && this.inData) {
      const number = xml.attribute('r');
      this.row = number ? Number(number) - 1 : this.row + 1;
      this.column = -1;
      if (!Number.isInteger(this.row)) throw new Error('A row has no number.');
      if (isHidden(xml, 'ht') && this.row < MAX_ROWS) this.hiddenRows[this.row] = true;
    } else if (name === 'col' && parents[1] === 'cols' && isHidden(xml, 'width')) {
      const first = Number(xml.attribute('min'));
      const last = Math.min(Number(xml.attribute('max') ?? first), MAX_COLUMNS);
      for (let column = Math.max(1, first); column <= last; column++) this.hiddenColumns[column - 1] = true;
    } else if (name === 'mergeCell') {
      const range = rangeOf(xml.attribute('ref') ?? '');
      if (range) this.merges.push(range);
    } else if (
      parents.length === 0
        ? name !== 'worksheet'
        : this.inData
          ? name === 'v' || name === 'is'
          : name === 'c' && parents.at(-1) === 'row'
    )
      throw new Error('An element is out of place.');
  }

  private openCell(address: string | undefined, style: string | undefined, type: string | undefined): void {
    if (address) this.moveTo(address);
    else this.column++;
    this.type = type || 'n';
    this.format = this.context.formats[style ? numberOf(style) : 0];
    this.stored = undefined;
    this.hasFormula = this.isInline = false;
    this.inCell = true;
  }

  private moveTo(address: string): void {
    let column = 0;
    let row = 0;
    for (let at = 0; at < address.length; at++) {
      const unit = address.charCodeAt(at);
      const letter = (unit | 0x20) - 0x60;
      if (unit >= 0x30 && unit <= 0x39) row = row * 10 + unit - 0x30;
      else if (letter >= 1 && letter <= 26 && row === 0) column = column * 26 + letter;
      else if (address[at] !== '$') throw new Error('An address is unreadable.');
    }
    this.column = column - 1;
    if (row > 0) this.row = row - 1;
  }

  private withinCell(xml: XmlScanner): void {
    const { name, opens } = xml;
    if (name === 'v') {
      if (!opens && xml.parents.at(-1) === 'c') this.stored = xml.text();
    } else if (name === 'c') {
      if (opens) throw new Error('A cell holds a cell.');
      this.closeCell();
      this.inCell = false;
    } else if (name === 'f') this.hasFormula = true;
    else if (name === 'is') {
      if (opens) this.inline.clear();
      this.isInline = true;
    } else if (this.isInline) this.inline.take(xml);
    else if (xml.parents.at(-1) === 'v') throw new Error('A value holds an element.');
  }

  private closeCell(): void {
    const { type, stored, format, inline } = this;
    if (this.isInline && (inline.text !== '' || !stored))
      return this.addText(KIND.text, inline.text, format, inline.reading());
    if (stored !== undefined && (type === 'str' || type === 'inlineStr'))
      return this.addText(KIND.text, unescapeText(stored), format);
    const text = stored?.trim();
    if (!text) return this.hasFormula ? this.add(KIND.noResult, 0, format) : undefined;
    const number = numberOf(text);
    if (type === 's') this.addShared(number, format);
    else if (Number.isFinite(number) && (type === 'n' || type === 'd')) this.add(KIND.number, number, format);
    else this.addRare(text);
  }

  private addShared(index: number, format: string | undefined): void {
    const { strings } = this.context;
    if (!strings.has(index)) throw this.context.damagedAt(this.row, this.column);
    if (!strings.isEmpty(index)) this.add(KIND.shared, index, format);
  }

  private addRare(text: string): void {
    const { type, format } = this;
    // Some writers state no type for a formula, whatever its result.
    if (type === 'e' || (type === 'n' && ERROR.test(text))) return this.addText(KIND.error, text, 'General');
    if (type === 'n' && NOT_FINITE.test(text)) return this.addText(KIND.error, '#NUM!', 'General');
    if (type === 'b' && /^(0|-?1|false|true)$/i.test(text))
      return this.add(KIND.boolean, Number(/[1t]/i.test(text)), format);
    if ((type === 'n' && !this.hasFormula) || type === 'b')
      throw this.context.damagedAt(this.row, this.column);
    const serial = type === 'd' ? isoSerial(text, this.context.date1904) : undefined;
    // A day that Excel cannot count, and a type that the standard lacks, keep their text.
    if (serial === undefined) this.addText(KIND.text, unescapeText(this.stored!), 'General');
    else
      this.add(
        KIND.number,
        serial,
        format === undefined || format === 'General' ? formatOfIso(text) : format,
      );
  }

  private addText(kind: Kind, text: string, format: string | undefined, reading = ''): void {
    if (text === '') return;
    this.add(kind, 0, format);
    this.cells.addText(text, reading);
  }

  private add(kind: Kind, number: number, format: string | undefined): void {
    const { row, column } = this;
    if (row < 0 || row >= MAX_ROWS || column < 0 || column >= MAX_COLUMNS)
      throw new Error('A cell is out of bounds.');
    if (row < this.lastRow) this.isInOrder = false;
    this.lastRow = row;
    this.filled.add(row, column);
    this.cells.add(row, column, kind, number, format);
  }
}
