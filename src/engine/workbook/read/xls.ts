import { CFB, type CellObject, read, SSF, type WorkSheet } from 'xlsx';
import { ProblemError } from '../../problems/problem';
import { BUILTIN_FORMATS } from '../display/builtin-formats';
import { type Book, damaged, type Grid, parsing } from './book';

interface CompoundFiles {
  read(bytes: Uint8Array, options: { type: 'array' }): object;
  find(container: object, path: string): { content?: ArrayLike<number>; size: number } | null;
}

const RECORDS = { begin: 0x0809, end: 0x000a, password: 0x002f, sheet: 0x0085 };
const BIFF8 = 0x0600;
const ERRORS: Record<number, string> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
  0x2a: '#N/A',
  0x2b: '#GETTING_DATA',
};

const formatTable = (): Record<string, string> =>
  (SSF as { get_table(): Record<string, string> }).get_table();
const JAPANESE_FORMATS = { ...formatTable(), ...Object.fromEntries(BUILTIN_FORMATS) };

/** An .xls names built-in formats by number, and SheetJS looks them up in a table that earlier files changed. */
function resetFormats(): void {
  const table = formatTable();
  for (const id of Object.keys(table)) delete table[id];
  Object.assign(table, JAPANESE_FORMATS);
}

/** SheetJS stops without a word where the records stop, so each listed sheet must be seen to begin and end. */
function checkRecords(file: string, stream: ArrayLike<number>): void {
  const u16 = (at: number): number => stream[at] | (stream[at + 1] << 8);
  if (u16(0) !== RECORDS.begin) throw damaged(file);
  // Older files hold text in a code page, which SheetJS would read as Latin-1.
  if (u16(4) !== BIFF8) throw new ProblemError({ code: 'workbook-too-old', file });
  let depth = 0;
  let unfinished = 1;
  for (let at = 0; unfinished > 0; at += 4 + u16(at + 2)) {
    if (at + 4 > stream.length) throw new ProblemError({ code: 'workbook-truncated', file });
    const type = u16(at);
    if (type === RECORDS.password) throw new ProblemError({ code: 'workbook-encrypted', file });
    if (type === RECORDS.begin) depth++;
    else if (depth === 0 || type === 0) throw damaged(file);
    else if (type === RECORDS.sheet) unfinished++;
    else if (type === RECORDS.end && --depth === 0) unfinished--;
  }
}

function checkContainer(file: string, bytes: Uint8Array): void {
  const files = CFB as CompoundFiles;
  const isCut = bytes.length % 512 !== 0;
  const broken = (): ProblemError =>
    isCut ? new ProblemError({ code: 'workbook-truncated', file }) : damaged(file);
  let container: object;
  try {
    container = files.read(bytes, { type: 'array' });
  } catch {
    throw broken();
  }
  // An .xlsx with a password is such a container too.
  if (files.find(container, 'EncryptedPackage')) throw new ProblemError({ code: 'workbook-encrypted', file });
  const stream = files.find(container, '/Workbook') ?? files.find(container, '/Book');
  if (!stream) throw isCut ? broken() : new ProblemError({ code: 'workbook-unknown-kind', file });
  if (!stream.content || stream.content.length < stream.size)
    throw new ProblemError({ code: 'workbook-truncated', file });
  checkRecords(file, stream.content);
}

function gridOf(sheet: WorkSheet): Grid {
  const rows: CellObject[][] = sheet['!data'] ?? [];
  rows.forEach((cells) =>
    cells.forEach((cell, column) => {
      if (cell.t === 'e') cells[column] = { t: 's', v: ERRORS[cell.v as number] ?? '#VALUE!' };
      else if (cell.t === 'z' || cell.v === undefined) cells[column] = { t: 's', v: '' };
    }),
  );
  const hidden = (lines: { hidden?: boolean }[] = []): boolean[] =>
    lines.map((line) => Boolean(line?.hidden));
  return {
    rows: rows as Grid['rows'],
    merges: sheet['!merges'] ?? [],
    hiddenRows: hidden(sheet['!rows']),
    hiddenColumns: hidden(sheet['!cols']),
  };
}

export function openXls(file: string, bytes: Uint8Array): Book {
  const workbook = parsing(file, '', () => {
    checkContainer(file, bytes);
    resetFormats();
    return read(bytes, { type: 'array', dense: true, cellStyles: true, cellText: false, cellFormula: false });
  });
  const sheets = workbook.SheetNames.flatMap((name) => {
    const sheet = workbook.Sheets[name];
    if (!sheet) throw damaged(file, name);
    const hidden = Boolean(workbook.Workbook?.Sheets?.find((other) => other.name === name)?.Hidden);
    return sheet['!type'] ? [] : [{ name, hidden }];
  });
  return {
    sheets,
    date1904: Boolean(workbook.Workbook?.WBProps?.date1904),
    read: (name) => gridOf(workbook.Sheets[name]),
  };
}
