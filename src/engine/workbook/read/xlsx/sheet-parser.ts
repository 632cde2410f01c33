import type { Range } from 'xlsx';
import { type Cell, MAX_COLUMNS, MAX_ROWS } from '../book';
import { isoSerial } from '../iso-time';
import { RichText, type SharedStrings, unescapeText } from './strings';
import type { XmlScanner } from './xml-scanner';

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
const BOOLEANS = new Map([
  ['0', false],
  ['false', false],
  ['1', true],
  ['true', true],
]);

function rangeOf(reference: string): Range | undefined {
  const [, left, top, right = left, bottom = top] = RANGE.exec(reference.trim().toUpperCase()) ?? [];
  if (!left) return undefined;
  const bounds = (numbers: number[], limit: number): number[] =>
    numbers.map((number) => Math.min(number, limit) - 1).sort((a, b) => a - b);
  const numberOf = (letters: string): number =>
    [...letters].reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0);
  const rows = bounds([top, bottom].map(Number), MAX_ROWS);
  const columns = bounds([left, right].map(numberOf), MAX_COLUMNS);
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
export class SheetParser {
  readonly merges: Range[] = [];
  readonly hiddenRows: boolean[] = [];
  readonly hiddenColumns: boolean[] = [];

  /** Rows and cells need not say where they are. They then follow the one before. */
  private row = -1;
  private column = -1;
  private inData = false;
  private inCell = false;
  private type = '';
  private style = 0;
  private stored: string | undefined;
  private hasFormula = false;
  private isInline = false;
  private readonly inline = new RichText();

  constructor(
    private readonly context: SheetContext,
    private readonly onCell: (row: number, column: number, cell: Cell) => void,
  ) {}

  readonly read = (xml: XmlScanner): void => {
    while (xml.next()) {
      if (this.inCell) this.withinCell(xml);
      else if (xml.name === 'c' && this.inData) this.openCell(xml);
      else if (xml.name === 'sheetData' && xml.parents.length === 1) this.inData = xml.opens;
      else if (xml.opens) this.openOther(xml);
    }
  };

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

  private openCell(xml: XmlScanner): void {
    const address = xml.attribute('r');
    if (address) this.moveTo(address);
    else this.column++;
    this.type = xml.attribute('t') || 'n';
    this.style = Number(xml.attribute('s') ?? 0);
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
      if (!opens) this.stored = xml.text();
    } else if (name === 'c') {
      if (opens) throw new Error('A cell holds a cell.');
      this.closeCell();
    } else if (name === 'f') this.hasFormula = true;
    else if (name === 'is') {
      if (opens) this.inline.clear();
      this.isInline = true;
    } else if (this.isInline) this.inline.take(xml);
    else if (xml.parents.at(-1) === 'v') throw new Error('A value holds an element.');
  }

  private closeCell(): void {
    const { row, column } = this;
    this.inCell = false;
    const cell = this.value();
    if (cell?.v === '') return;
    if (row < 0 || row >= MAX_ROWS || column < 0 || column >= MAX_COLUMNS)
      throw new Error('A cell is out of bounds.');
    if (!cell) throw this.context.damagedAt(row, column);
    this.onCell(row, column, cell);
  }

  /** Undefined if it is unreadable. */
  private value(): Cell | undefined {
    const { type, stored, context } = this;
    const z = context.formats[this.style];
    if (this.isInline && (this.inline.text !== '' || !stored))
      return { v: this.inline.text, z, reading: this.inline.reading() || undefined };
    if (stored !== undefined && (type === 'str' || type === 'inlineStr'))
      return { v: unescapeText(stored), z };
    const text = stored?.trim();
    if (!text) return { v: this.hasFormula ? null : '', z };
    if (type === 's') return context.strings.cell(Number(text), z);
    if (type === 'e') return { v: text, z: 'General', isError: true };
    if (type === 'b') {
      const v = BOOLEANS.get(text.toLowerCase());
      return v === undefined ? undefined : { v, z };
    }
    const number = Number(text);
    // JavaScript would also read 0x10 and 0b1.
    if (
      Number.isFinite(number) &&
      (text[0] !== '0' || !/^0[box]/i.test(text)) &&
      (type === 'n' || type === 'd')
    )
      return { v: number, z };
    if (type === 'n') return NOT_FINITE.test(text) ? { v: '#NUM!', z: 'General', isError: true } : undefined;
    const serial = type === 'd' ? isoSerial(text, context.date1904) : undefined;
    // A day that Excel cannot count, and a type that the standard lacks, keep their text.
    if (serial === undefined) return { v: unescapeText(text), z: 'General' };
    return { v: serial, z: z === undefined || z === 'General' ? formatOfIso(text) : z };
  }
}
