import { markInvalidBytes } from '../text/strings';

export function doubleQuotes(text: string): string {
  return text.includes('"') ? text.replaceAll('"', '""') : text;
}

/** Whether text would disturb the columns in a field without quotes. */
export function needsQuotes(text: string, delimiter: string): boolean {
  return /["\r\n]/.test(text) || text.includes(delimiter);
}

/** A value as a CSV field, quoted only where needed. */
export function csvCell(value: string, delimiter = ','): string {
  return needsQuotes(value, delimiter) ? `"${doubleQuotes(value)}"` : value;
}

/** A text cell of a report. A leading apostrophe keeps a spreadsheet from running it as a formula. */
export function reportCell(text: string): string {
  return csvCell(markInvalidBytes(/^[=+\-@\t\r]/.test(text) ? `'${text}` : text));
}

/** A whole report: UTF-8 with a BOM and CRLF, which Excel opens correctly. */
export function reportCsv(rows: readonly (readonly (string | number)[])[]): Uint8Array<ArrayBuffer> {
  const lines = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? cell : reportCell(cell))).join(','),
  );
  return new TextEncoder().encode(`\ufeff${lines.join('\r\n')}\r\n`);
}
