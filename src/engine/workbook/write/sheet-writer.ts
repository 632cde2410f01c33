import type { ByteSink } from '../../io';
import { ProblemError } from '../../problems/problem';
import { cellAddress, columnName } from '../../text/rows';
import { hex, markInvalidBytes } from '../../text/strings';
import { ZipWriter } from '../../zip/writer';
import { FIXED_PARTS, MAIN_NAMESPACE, SHEET_PART, STYLES, XML_DECLARATION } from './parts';

/** Excel's own limits. A table never has more columns than it allows. */
const MAX_ROWS = 1 << 20;
const MAX_CELL_UNITS = 32_767;
/** The widths of the columns come before the rows, so this many rows wait until they are measured. */
const MEASURED_ROWS = 200;
const [LEAST_WIDTH, MOST_WIDTH] = [8, 60];
const FLUSH_UNITS = 1 << 16;

const NAMED_ESCAPES: Partial<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
/** What XML forbids or would change, and the `_` of text that only looks like an escape. */
const SPECIAL = /[&<>\ufffe\uffff]|(?![\t\n])\p{Cc}|_(?=x[\dA-Fa-f]{4})/gu;

function escaped(text: string): string {
  return markInvalidBytes(text).replace(
    SPECIAL,
    (one) => NAMED_ESCAPES[one] ?? `_x${hex(one.charCodeAt(0), 4)}_`,
  );
}

function displayWidth(text: string): number {
  return Math.max(...text.split('\n').map((line) => line.length + line.replace(/[ -~｡-ﾟ]/g, '').length));
}

/** Streams a workbook of one sheet in which every cell is text, so that Excel reads nothing into it. */
export class SheetWriter {
  private readonly zip: ZipWriter;
  private readonly encoder = new TextEncoder();
  private readonly letters: string[] = [];
  /** Undefined once they are written. */
  private widths: number[] | undefined = [];
  private xml = '';
  private rows = 0;

  constructor(sink: ByteSink) {
    this.zip = new ZipWriter(sink, { level: 1 });
    for (const [name, content] of FIXED_PARTS) {
      this.zip.startEntry(name);
      this.zip.write(this.encoder.encode(XML_DECLARATION + content));
    }
    this.zip.startEntry(SHEET_PART);
  }

  /** The address of a cell in the next row. */
  addressOf(index: number): string {
    return cellAddress(this.rows, index);
  }

  write(cells: readonly string[]): void {
    if (this.rows === MAX_ROWS) throw new ProblemError({ code: 'excel-rows', limit: MAX_ROWS });
    const { widths } = this;
    const row = ++this.rows;
    let xml = `<row r="${row}">`;
    for (const [index, text] of cells.entries()) {
      if (text === '') continue;
      const cell = (this.letters[index] ??= columnName(index)) + row;
      if (text.length > MAX_CELL_UNITS)
        throw new ProblemError({ code: 'excel-cell', cell, length: text.length, limit: MAX_CELL_UNITS });
      if (widths) widths[index] = Math.max(widths[index] ?? 0, displayWidth(text));
      const style = text.includes('\n') ? STYLES.wrapped : STYLES.text;
      const space = /^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : '';
      xml += `<c r="${cell}" s="${style}" t="inlineStr"><is><t${space}>${escaped(text)}</t></is></c>`;
    }
    this.xml += `${xml}</row>`;
    if (this.xml.length >= (widths && row < MEASURED_ROWS ? FLUSH_UNITS * 16 : FLUSH_UNITS)) this.flush();
  }

  end(): void {
    // Else Excel marks every code with a green corner, and offers to turn it into a number.
    const ignored = '<ignoredError sqref="A1:XFD1048576" numberStoredAsText="1" twoDigitTextYear="1"/>';
    this.xml += `</sheetData><ignoredErrors>${ignored}</ignoredErrors></worksheet>`;
    this.flush();
    this.zip.end();
  }

  private flush(): void {
    if (this.widths) {
      const columns = Array.from(this.widths, (width = 0, index) => {
        const shown = Math.min(MOST_WIDTH, Math.max(LEAST_WIDTH, width + 2));
        return `<col min="${index + 1}" max="${index + 1}" width="${shown}" style="${STYLES.text}" customWidth="1"/>`;
      }).join('');
      this.xml = `${XML_DECLARATION}<worksheet xmlns="${MAIN_NAMESPACE}">${columns && `<cols>${columns}</cols>`}<sheetData>${this.xml}`;
      this.widths = undefined;
    }
    this.zip.write(this.encoder.encode(this.xml));
    this.xml = '';
  }
}
