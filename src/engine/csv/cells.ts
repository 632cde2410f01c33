import { CR, LF, QUOTE } from '../text/position';
import { markInvalidBytes } from '../text/strings';

export function doubleQuotes(text: string): string {
  return text.includes('"') ? text.replaceAll('"', '""') : text;
}

/** Whether text would disturb the columns in a field without quotes. */
export function needsQuotes(text: string, delimiter: string): boolean {
  // Most texts are too short to repay the call of a pattern.
  const delimiterUnit = delimiter.charCodeAt(0);
  for (let i = 0, { length } = text; i < length; i++) {
    const unit = text.charCodeAt(i);
    if (unit === delimiterUnit || (unit <= QUOTE && (unit === QUOTE || unit === CR || unit === LF)))
      return true;
  }
  return false;
}

/** A value as a CSV field, quoted only where needed. */
export function csvCell(value: string, delimiter = ','): string {
  return needsQuotes(value, delimiter) ? `"${doubleQuotes(value)}"` : value;
}

/**
 * A leading apostrophe keeps a spreadsheet from running text as a formula. Text that already looks guarded
 * gets one too, so that the guard can be undone.
 */
export function guardFormula(text: string): string {
  return /^'*[=+\-@\t\r]/.test(text) ? `'${text}` : text;
}

export function unguardFormula(cell: string): string {
  return /^'+[=+\-@\t\r]/.test(cell) ? cell.slice(1) : cell;
}

/** A text cell of a report, which a spreadsheet will not run. */
export function reportCell(text: string): string {
  return csvCell(markInvalidBytes(guardFormula(text)));
}

/** A whole report: UTF-8 with a BOM and CRLF, which Excel opens correctly. */
export function reportCsv(rows: readonly (readonly (string | number)[])[]): Uint8Array<ArrayBuffer> {
  const lines = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? cell : reportCell(cell))).join(','),
  );
  return new TextEncoder().encode(`\ufeff${lines.join('\r\n')}\r\n`);
}
