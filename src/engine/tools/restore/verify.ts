import { openInput, textRowsOf } from '../../convert/input';
import { preparePlan } from '../../convert/plan';
import { CsvRowReader } from '../../csv/rows';
import { Position } from '../../text/position';
import type { Report } from '../../record/report';
import type { ConversionJob } from '../../convert/run';
import { readText } from '../../codecs/read-text';
import type { Source } from '../../io';
import { ProblemError } from '../../problems/problem';
import type { Row, RowSource } from '../../text/rows';
import { Undo } from './undo';

/**
 * Reads a conversion's output back, undoes its log, and compares the result with the input's text. What the
 * report states once in place of logging it (line-end style, a new layout) is left out on both sides.
 */
export async function verifyConversion(
  { source, options, rules, signal }: Pick<ConversionJob, 'source' | 'options' | 'rules' | 'signal'>,
  report: Report,
  written: { output: Source; log: Source | undefined },
): Promise<Report> {
  const plan = await preparePlan(options, rules);
  const input = await openInput(source, { ...options, inputEncoding: report.input.encoding }, plan, {
    signal,
  });
  const restored = written.log
    ? new Undo(written.output, plan.output, written.log).text({ signal })
    : readText(written.output, plan.output, { signal });
  const { createFormat, table, fixedWidth } = input.layout;
  const anyLineEnd = options.newline !== 'keep';
  const rowsText = (): AsyncGenerator<string> => cellsOf((input.sheet ?? textRowsOf(input)).rows({ signal }));
  const [expected, actual] = createFormat
    ? [
        normalised(readText(source, input.codec, { signal }), anyLineEnd, ''),
        normalised(restored, anyLineEnd, ''),
      ]
    : fixedWidth?.output
      ? [rowsText(), restored].map((text) => normalised(text, false, `\r\n \x1a${CELL_END}`))
      : [rowsText(), cellsOf(csvRows(restored, table!.delimiter))].map((text) =>
          normalised(text, anyLineEnd, ''),
        );
  const line = await firstDifference(expected, actual).finally(() =>
    Promise.all([expected.return(''), actual.return('')]),
  );
  if (line !== undefined)
    throw new ProblemError({ code: 'verify-failed', line: createFormat ? String(line) : '' });
  return { ...report, verified: true };
}

/** No text has this lone surrogate. */
const CELL_END = '\udd1f';

/** Rows as text that keeps each cell apart, whatever their layout was. */
async function* cellsOf(batches: ReturnType<RowSource['rows']>): AsyncGenerator<string> {
  for await (const rows of batches)
    yield rows.map(({ cells }) => `${cells.map(({ text }) => text + CELL_END).join('')}\n`).join('');
}

async function* csvRows(pieces: AsyncIterable<string>, delimiter: string): AsyncGenerator<Row[]> {
  const rows: Row[] = [];
  const reader = new CsvRowReader(delimiter, (row) => rows.push(row));
  for await (const piece of pieces) {
    reader.write(piece);
    yield rows.splice(0);
  }
  reader.end();
  yield rows.filter(({ cells, end }) => end !== '' || cells.length > 1 || cells[0].text !== '\x1a');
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
