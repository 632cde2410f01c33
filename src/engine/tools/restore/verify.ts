import { RowConversion } from '../../convert/by-rows';
import { type Input, openInput } from '../../convert/input';
import { type Plan, preparePlan } from '../../convert/plan';
import { keepsQuoting, openTable, rowsOf } from '../../convert/row-layout';
import { outputDelimiterOf } from '../../convert/row-sinks';
import { sepLineDelimiter } from '../../csv/delimiter';
import { CsvRowReader } from '../../csv/rows';
import type { Progress, Source } from '../../io';
import { cellNewlineOf } from '../../options';
import { Position } from '../../text/position';
import type { Report } from '../../record/report';
import type { ConversionJob } from '../../convert/run';
import { readText } from '../../codecs/read-text';
import { ProblemError } from '../../problems/problem';
import { type Row, textsOf, type WrittenCell } from '../../text/rows';
import { Undo } from './undo';

/** One output and its log, to be read back. */
export interface Written {
  output: Source;
  log: Source | undefined;
}

/** No text has this lone surrogate. */
const CELL_END = '\udd1f';

/**
 * Reads a conversion's outputs back, undoes their logs, and compares the result with the input: as text if it
 * was edited in place, else cell by cell. What the report states once in place of logging it is left out.
 */
export async function verifyConversion(
  { source, options, rules, signal }: Pick<ConversionJob, 'source' | 'options' | 'rules' | 'signal'>,
  report: Report,
  parts: Written | readonly Written[],
): Promise<Report> {
  const plan = await preparePlan(options, rules);
  const input = await openInput(source, { ...options, inputEncoding: report.input.encoding }, plan, {
    signal,
  });
  const { inPlace, fixedWidth } = input.layout;
  const delimiter = inPlace ? undefined : outputDelimiterOf(input, plan);
  const isWorkbook = options.outputFormat === 'xlsx';
  // A workbook keeps no trace of an empty row or cell at its end.
  const asText = (rows: readonly (readonly string[])[]): string =>
    rows
      .map((cells) => cells.map((text) => text + CELL_END).join(''))
      .map((row) => (isWorkbook ? row.replace(/\udd1f+$/u, '') : row))
      .map((row) => (row === '' ? '' : `${row}\n`))
      .join('');

  async function* restored(): AsyncGenerator<string> {
    for (const { output, log } of [parts].flat()) {
      if (isWorkbook) {
        const { WorkbookUndo } = await import('./undo-workbook');
        for await (const rows of new WorkbookUndo(output, log).rows({ signal })) yield asText(rows);
        continue;
      }
      const text = log
        ? new Undo(output, plan.output, log).text({ signal })
        : readText(output, plan.output, { signal });
      if (delimiter === undefined) yield* text;
      else
        for await (const rows of csvRows(text, delimiter, options.quotes || !keepsQuoting(input, plan)))
          yield asText(rows);
    }
  }
  async function* original(): AsyncGenerator<string> {
    if (inPlace) yield* readText(source, input.codec, { signal });
    else if (options.table?.zengin) {
      const { recordsBeforeChanges } = await import('../../zengin/verify');
      yield* recordsBeforeChanges(await openTable(input, plan, { signal }), rowsOf(input).rows({ signal }));
    } else for await (const rows of cellsBeforeChanges(input, plan, { signal })) yield asText(rows);
  }

  const anyLineEnd = options.newline !== 'keep' || cellNewlineOf(options) !== 'keep';
  const isBare = !inPlace && !isWorkbook && delimiter === undefined;
  const ignored = isBare ? `\r\n\x1a${CELL_END}${fixedWidth?.output ? ' ' : ''}` : '';
  const [expected, actual] = [original(), restored()].map((text) => normalised(text, anyLineEnd, ignored));
  const line = await firstDifference(expected, actual).finally(() =>
    Promise.all([expected.return(''), actual.return('')]),
  );
  if (line !== undefined)
    throw new ProblemError({ code: 'verify-failed', line: inPlace ? String(line) : '' });
  if (options.table?.zengin) {
    // Read as a bank would: every record in its place, and the totals right.
    const { surveyBankFile } = await import('../../zengin/survey');
    for (const { output } of [parts].flat()) await surveyBankFile(output, plan.output, { signal });
  }
  return { ...report, verified: true };
}

/** The input's cells in the output's rows and columns. */
async function* cellsBeforeChanges(input: Input, plan: Plan, progress: Progress): AsyncGenerator<string[][]> {
  const rows: string[][] = [];
  const onRow = (cells: readonly WrittenCell[]): void =>
    void rows.push(cells.map(({ verbatim, origin, value }) => (verbatim ? origin!.text : value)));
  const conversion = await RowConversion.start(plan, input, { onRow }, progress);
  for await (const batch of rowsOf(input).rows(progress)) {
    conversion.write(batch);
    yield rows.splice(0);
  }
}

async function* csvRows(
  pieces: AsyncIterable<string>,
  delimiter: string,
  quotes: boolean,
): AsyncGenerator<string[][]> {
  const rows: string[][] = [];
  const onRow = (row: Row): void => {
    if (row.line > 1 || !sepLineDelimiter(row.cells.map(({ text }) => text).join(delimiter)))
      rows.push(textsOf(row).cells);
  };
  const reader = new CsvRowReader(delimiter, onRow, { quotes });
  for await (const piece of pieces) {
    reader.write(piece);
    yield rows.splice(0);
  }
  reader.end();
  yield rows;
}

/** Gives no empty piece. */
async function* normalised(
  pieces: AsyncIterable<string>,
  anyLineEnd: boolean,
  ignored: string,
): AsyncGenerator<string> {
  let afterCr = false;
  for await (let piece of pieces) {
    if (anyLineEnd && piece !== '') {
      const start: number = afterCr && piece.startsWith('\n') ? 1 : 0;
      afterCr = piece.endsWith('\r');
      piece = piece.slice(start).replace(/\r\n?/g, '\n');
    }
    for (const character of ignored) piece = piece.replaceAll(character, '');
    if (piece !== '') yield piece;
  }
}

/** The line on which two texts first differ, if they do. */
async function firstDifference(
  first: AsyncIterator<string, unknown>,
  second: AsyncIterator<string, unknown>,
): Promise<number | undefined> {
  const more = (pieces: AsyncIterator<string, unknown>): Promise<string> =>
    pieces.next().then((next) => (next.done ? '' : next.value));
  const position = new Position();
  for (let [a, b] = ['', '']; ;) {
    a ||= await more(first);
    b ||= await more(second);
    if (a === '' || b === '') return a === b ? undefined : position.line;
    const length = Math.min(a.length, b.length);
    let same = a.slice(0, length) === b.slice(0, length) ? length : 0;
    while (same < length && a[same] === b[same]) same++;
    position.advance(a.slice(0, same));
    if (same < length) return position.line;
    [a, b] = [a.slice(length), b.slice(length)];
  }
}
