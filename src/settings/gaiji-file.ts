/** Gaiji tables as files: our CSV form, which is also how they are stored, and the vendors' forms. */
import { reportCsv, unguardFormula } from '../engine/csv/cells';
import { sepLineDelimiter } from '../engine/csv/delimiter';
import { CsvRowReader, parseCsv } from '../engine/csv/rows';
import { type Problem, ProblemError } from '../engine/problems/problem';
import { describeGaiji } from '../engine/text/gaiji-codes';
import type { Row } from '../engine/text/rows';
import { formatCodes, sliceWhole } from '../engine/text/strings';
import { foldHeader } from '../engine/text/table-spec';
import { isLostCharacter, readGaijiCharacter, readGaijiCode } from './gaiji-cells';
import { GAIJI_VERSION, type GaijiEntry, type GaijiTable, gaijiTableInFile } from './gaiji-table';
import { readVendorTable } from './gaiji-vendors';
import { decodeRuleFile } from './rule-file-text';

/** A file without this column is of version 1. */
const VERSION_COLUMN = 'gaiji_version';
const TITLES = [
  ['外字', 'code', '外字コード'],
  ['文字', 'character'],
];
const HEAD_UNITS = 1 << 14;
const QUOTED_UNITS = 40;

type Listed = GaijiEntry & { line: number };

function indexesIn(cells: readonly string[]): number[] {
  return TITLES.map((titles) => cells.findIndex((cell) => titles.map(foldHeader).includes(foldHeader(cell))));
}

const isHeader = (cells: readonly string[]): boolean => !indexesIn(cells).includes(-1);

function readPair(file: string, line: number, codeCell: string, cell: string): Omit<GaijiEntry, 'notes'> {
  const at = (value: string) => ({ file, line, value: sliceWhole(value, 0, QUOTED_UNITS) });
  const code = readGaijiCode(codeCell);
  if (!code) throw new ProblemError({ code: 'gaiji-bad-code', ...at(codeCell) });
  const character = readGaijiCharacter(cell);
  if (character !== undefined) return { ...code, character };
  throw new ProblemError({
    code: isLostCharacter(cell) ? 'gaiji-lost-character' : 'gaiji-bad-character',
    ...at(cell),
  });
}

function readCsv(file: string, text: string, delimiter: string): { noteTitles: string[]; listed: Listed[] } {
  const rows: Row[] = [];
  const reader = new CsvRowReader(delimiter, (row) => rows.push(row));
  reader.write(text);
  reader.end();
  const textsOf = ({ cells }: Row): string[] => cells.map((cell) => unguardFormula(cell.text));
  const headerIndex = rows.findIndex((row) => isHeader(textsOf(row)));
  const header = textsOf(rows[headerIndex]);
  const [codeAt, characterAt] = indexesIn(header);
  const versionAt = header.findIndex((title) => foldHeader(title) === foldHeader(VERSION_COLUMN));
  // A spreadsheet leaves empty columns at the right.
  const notesAt = [...header.keys()].filter(
    (index) =>
      ![codeAt, characterAt, versionAt].includes(index) &&
      rows.some(({ cells }) => cells[index]?.text.trim()),
  );
  const listed = rows.slice(headerIndex + 1).flatMap((row) => {
    const { line } = row;
    const cells = textsOf(row);
    const cellAt = (index: number): string => cells[index] ?? '';
    const version = cellAt(versionAt);
    if (Number(version) > GAIJI_VERSION) throw new ProblemError({ code: 'gaiji-too-new', file, version });
    if (row.unclosed || cells.slice(header.length).some((cell) => cell.trim() !== ''))
      throw new ProblemError({ code: 'gaiji-bad-line', file, line });
    if ((cellAt(codeAt) + cellAt(characterAt)).trim() === '') return [];
    return [
      { ...readPair(file, line, cellAt(codeAt), cellAt(characterAt)), notes: notesAt.map(cellAt), line },
    ];
  });
  return { noteTitles: notesAt.map((index) => header[index]), listed };
}

function withoutRepeats(file: string, listed: readonly Listed[]): GaijiEntry[] {
  const lines = new Map<string, number>();
  return listed.map(({ line, ...entry }) => {
    const first = lines.get(entry.gaiji);
    if (first !== undefined)
      throw new ProblemError({
        code: 'gaiji-listed-twice',
        file,
        line,
        first,
        gaiji: describeGaiji(entry.gaiji),
      });
    lines.set(entry.gaiji, line);
    return entry;
  });
}

/** Reads a table in any of its forms, however it was saved, and names it as its file is. Throws at the first mistake. */
export async function readGaijiFile(
  file: string,
  bytes: Uint8Array,
): Promise<{ table: GaijiTable; warnings: Problem[] }> {
  const { text } = await decodeRuleFile(file, bytes).catch((error: unknown) => {
    throw error instanceof ProblemError ? new ProblemError({ code: 'gaiji-not-text', file }) : error;
  });
  const fileName = file.replace(/^.*[/\\]/, '');
  const Name = gaijiTableInFile(fileName) ?? fileName.replace(/(?<=.)\.[^.]*$/, '');
  const delimiter = [sepLineDelimiter(text) ?? ',', '\t', ';', '|'].find((candidate) =>
    parseCsv(text.slice(0, HEAD_UNITS), candidate).some(({ cells }) => isHeader(cells)),
  );
  if (delimiter) {
    const { noteTitles, listed } = readCsv(file, text, delimiter);
    return {
      table: { FormatVersion: GAIJI_VERSION, Name, noteTitles, entries: withoutRepeats(file, listed) },
      warnings: [],
    };
  }
  const { pairs, skippedLines } = await readVendorTable(file, text);
  const entries = withoutRepeats(
    file,
    pairs.map(({ gaiji, character, line }) => ({ ...readGaijiCode(gaiji)!, character, notes: [], line })),
  );
  const [line] = skippedLines;
  return {
    table: { FormatVersion: GAIJI_VERSION, Name, noteTitles: [], entries },
    warnings: line ? [{ code: 'gaiji-pairs-skipped', file, line, count: skippedLines.length }] : [],
  };
}

export function writeGaijiFile({ noteTitles, entries }: GaijiTable): Uint8Array<ArrayBuffer> {
  // A space or a question mark would not read back as itself.
  const spell = (character: string): string =>
    readGaijiCharacter(character) === character ? character : formatCodes(character);
  return reportCsv([
    [...TITLES.map(([title]) => title), ...noteTitles, VERSION_COLUMN],
    ...entries.map(({ code, character, notes }) => [
      code,
      spell(character),
      ...noteTitles.map((_, index) => notes[index] ?? ''),
      GAIJI_VERSION,
    ]),
  ]);
}
