import type { CellObject } from 'xlsx';
import { ProblemError } from '../../problems/problem';
import { type Book, type Cell, type Grid, MAX_COLUMNS, MAX_ROWS, parsing, unknownKind } from './book';
import { mendOds, type SavedCell } from './ods-mend';
import type { Parts } from './unzip';
import { readPackage, xmlText } from './xml';

/** These only tell what a number is. The saved text says how it looks. */
const FORMAT_OF_TYPE: Partial<Record<string, string>> = { date: 'yyyy/m/d', time: '[h]:mm:ss' };

function cellOf({ t, v, w }: CellObject, saved: readonly SavedCell[]): Cell {
  if (w === undefined) return { v: '' };
  const { text, type = '', isGeneral, isError } = saved[Number(w)];
  if (isError) return { v: text, isError };
  if (t === 's') return { v: text };
  if (t === 'n' && !Number.isFinite(v)) throw new Error('A number is unreadable.');
  // General is saved cut to the column's width, and a number that does not fit as ###.
  const isCut =
    /^#*$/.test(text!) ||
    (type === 'float' && isGeneral && /^-?[\d.]+(E[+-]\d+)?$/.test(text!) && !/^0\d/.test(text!));
  return { v: v as Cell['v'], z: FORMAT_OF_TYPE[type] ?? 'General', w: isCut ? undefined : text! };
}

export function openOds(file: string, parts: Parts): Book {
  const manifest = new TextDecoder().decode(parts.get('meta-inf/manifest.xml'));
  if (manifest.includes('encryption-data')) throw new ProblemError({ code: 'workbook-protected', file });
  if (!manifest.includes('opendocument.spreadsheet')) throw unknownKind(file);
  return parsing(file, 'content.xml', () => {
    const styles = xmlText(parts.get('styles.xml') ?? new Uint8Array());
    const { content, tables, saved } = mendOds(file, xmlText(parts.get('content.xml')!), styles);
    const workbook = readPackage(
      { 'META-INF/manifest.xml': manifest, 'styles.xml': '<styles/>', 'content.xml': content },
      {},
    );
    function readSheet(name: string): Grid {
      const index = tables.findIndex((table) => table.name === name);
      const sheet = workbook.Sheets[index];
      const rows = sheet['!data']!.map((cells) => cells.map((cell) => cellOf(cell, saved)));
      if (rows.length > MAX_ROWS || rows.some((cells) => cells.length > MAX_COLUMNS))
        throw new Error('Out of bounds.');
      return { ...tables[index], rows, merges: sheet['!merges'] ?? [] };
    }
    return {
      sheets: tables.map(({ name, hidden }) => ({ name, hidden })),
      date1904: Boolean(workbook.Workbook?.WBProps?.date1904),
      read: (name) => parsing(file, 'content.xml', () => readSheet(name)),
    };
  });
}
