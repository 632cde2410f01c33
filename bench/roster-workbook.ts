import fs from 'node:fs';
import { Zip, ZipDeflate } from 'fflate';
import { columnName } from '../src/engine/text/rows';
import { escapeXml, xlsxFiles } from '../src/engine/workbook/testing/workbooks';
import { rosterRows } from './roster';

export const COLUMNS = 20;
const SHEET = 'xl/worksheets/sheet1.xml';
const BLOCK_ROWS = 1000;

/**
 * Half the columns are shared strings. The rest are General, dates, era dates, amounts and postal codes.
 * The sheet is packed in blocks, since a million rows are too long for one string.
 */
export function writeRosterWorkbook(file: string, rows: number): void {
  const strings = new Map<string, number>();
  const numbers = rosterRows(rows).map((line) =>
    line
      .trim()
      .split(',')
      .map((text) => strings.get(text) ?? strings.set(text, strings.size).size - 1),
  );
  function rowXml(texts: number[], row: number): string {
    const cells = Array.from({ length: COLUMNS }, (_, column) => {
      const start = `<c r="${columnName(column)}${row + 1}"`;
      return column < COLUMNS / 2
        ? `${start} t="s"><v>${texts[column % texts.length]}</v></c>`
        : `${start} s="${column % 5}"><v>${20_000 + ((row * 31 + column) % 26_000)}</v></c>`;
    });
    return `<row r="${row + 1}">${cells.join('')}</row>`;
  }
  const { [SHEET]: frame, ...others } = xlsxFiles([{ data: '\0' }], {
    formats: [14, 58, 3, '000\\-0000'],
    strings: [...strings.keys()].map((text) => `<si><t>${escapeXml(text)}</t></si>`).join(''),
  });

  const descriptor = fs.openSync(file, 'w');
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    fs.writeSync(descriptor, bytes);
  });
  function add(name: string): (text: string, isLast?: boolean) => void {
    const entry = new ZipDeflate(name, { level: 1 });
    zip.add(entry);
    return (text, isLast) => entry.push(Buffer.from(text), isLast);
  }
  // With the strings first, exceljs need not copy the sheet to a temporary file.
  for (const [name, text] of Object.entries(others)) add(name)(text, true);
  const write = add(SHEET);
  const [before, after] = frame.split('\0');
  write(before);
  for (let row = 0; row < rows; row += BLOCK_ROWS)
    write(
      numbers
        .slice(row, row + BLOCK_ROWS)
        .map((texts, i) => rowXml(texts, row + i))
        .join(''),
    );
  write(after, true);
  zip.end();
  fs.closeSync(descriptor);
}
