import { reportCsv, unguardFormula } from '../engine/csv/cells';
import { sepLineDelimiter } from '../engine/csv/delimiter';
import { CsvRowReader, parseCsv } from '../engine/csv/rows';
import { ProblemError } from '../engine/problems/problem';
import type { Row } from '../engine/text/rows';
import { foldHeader, type HandEdit } from '../engine/text/table-spec';
import { decodeRuleFile } from './rule-file-text';

const EDITS_VERSION = 1;
/** A file without this column is of version 1. */
const VERSION_COLUMN = 'edits_version';
const SHEET_COLUMN = 'sheet';
const TITLES = [
  ['line', '行'],
  ['field', '列', '項目'],
  ['before', '変更前'],
  ['after', '変更後'],
];
const HEAD_UNITS = 1 << 14;

function indexesIn(cells: readonly string[]): number[] {
  return TITLES.map((titles) => cells.findIndex((cell) => titles.includes(foldHeader(cell))));
}

const isHeader = (cells: readonly string[]): boolean => !indexesIn(cells).includes(-1);

/**
 * Reads hand edits from CSV with the columns `line,field,before,after`, however a spreadsheet saved it. An edit
 * for another sheet is passed over, so only a host that can show that asks for the column `sheet`.
 */
export async function readEditFile(
  file: string,
  bytes: Uint8Array,
  { withSheets = false } = {},
): Promise<HandEdit[]> {
  const { text } = await decodeRuleFile(file, bytes);
  const delimiter = [sepLineDelimiter(text) ?? ',', '\t', ';', '|'].find((candidate) =>
    parseCsv(text.slice(0, HEAD_UNITS), candidate).some(({ cells }) => isHeader(cells)),
  );
  if (!delimiter) throw new ProblemError({ code: 'edits-no-header', file });
  const edits: HandEdit[] = [];
  let header: string[] | undefined;
  const reader = new CsvRowReader(delimiter, ({ line, cells: given, unclosed }: Row) => {
    const cells = given.map((cell) => cell.text);
    if (!header) return void (header = isHeader(cells) ? cells : undefined);
    if (cells.every((cell) => foldHeader(cell) === '')) return;
    const version = cells[header.map(foldHeader).indexOf(VERSION_COLUMN)] ?? '';
    if (Number(version) > EDITS_VERSION) throw new ProblemError({ code: 'edits-too-new', file, version });
    // Spaces can belong to a name, so none is dropped on a guess. A quote after one quotes nothing.
    const spaced = given.slice(1).map(({ text, quoted }) => !quoted && /^ +(")?/.exec(text));
    if ((spaced[0] && spaced[1]) || spaced.some((match) => match && match[1]))
      throw new ProblemError({ code: 'edits-spaces', file, line });
    const [number, field, before, after] = indexesIn(header).map((index) => cells.at(index));
    const hasStrayCells = cells.slice(header.length).some((cell) => cell !== '');
    if (
      unclosed ||
      hasStrayCells ||
      !/^[1-9]\d*$/.test(foldHeader(number ?? '')) ||
      !field?.trim() ||
      before === undefined ||
      after === undefined
    )
      throw new ProblemError({ code: 'edits-bad-row', file, line });
    const sheet = withSheets && cells[header.map(foldHeader).indexOf(SHEET_COLUMN)];
    edits.push({
      line: Number(foldHeader(number!)),
      field: unguardFormula(field).trim(),
      before: unguardFormula(before),
      after: unguardFormula(after),
      ...(sheet && { sheet: unguardFormula(sheet) }),
    });
  });
  reader.write(text);
  reader.end();
  return edits;
}

export function writeEditFile(edits: readonly HandEdit[]): Uint8Array<ArrayBuffer> {
  const hasSheets = edits.some(({ sheet }) => sheet !== undefined);
  return reportCsv([
    [...TITLES.map(([title]) => title), VERSION_COLUMN, ...(hasSheets ? [SHEET_COLUMN] : [])],
    ...edits.map(({ line, field, before, after, sheet = '' }) => [
      line,
      field,
      before,
      after,
      EDITS_VERSION,
      ...(hasSheets ? [sheet] : []),
    ]),
  ]);
}
