import { openTextInput } from '../../convert/input';
import { preparePlan } from '../../convert/plan';
import { Position } from '../../text/position';
import type { Report } from '../../record/report';
import type { ConversionJob } from '../../convert/run';
import { readText } from '../../codecs/read-text';
import type { Source } from '../../io';
import { ProblemError } from '../../problems/problem';
import { Undo } from './undo';

/**
 * Reads a conversion's output back, undoes its log, and compares the result with the input's text. What the
 * report states once in place of logging it (line-end style, fixed-width layout) is left out on both sides.
 */
export async function verifyConversion(
  { source, options, rules, signal }: Pick<ConversionJob, 'source' | 'options' | 'rules' | 'signal'>,
  report: Report,
  written: { output: Source; log: Source | undefined },
): Promise<Report> {
  const plan = await preparePlan(options, rules);
  const input = await openTextInput(source, { ...options, inputEncoding: report.input.encoding }, plan, {
    signal,
  });
  const { table, fixedWidth } = input.layout;
  const comparable = (pieces: AsyncIterable<string>): AsyncGenerator<string> =>
    normalised(pieces, options.newline !== 'keep', fixedWidth ? `\r\n "${table!.delimiter}` : '');

  const original = readText(input.source, input.codec, { signal });
  const expected = comparable(fixedWidth && table?.hasSepLine ? withoutFirstLine(original) : original);
  const actual = comparable(
    written.log
      ? new Undo(written.output, plan.output, written.log).text({ signal })
      : readText(written.output, plan.output, { signal }),
  );
  const line = await firstDifference(expected, actual).finally(() =>
    Promise.all([expected.return(''), actual.return('')]),
  );
  if (line !== undefined)
    throw new ProblemError({ code: 'verify-failed', line: fixedWidth ? '' : String(line) });
  return { ...report, verified: true };
}

async function* withoutFirstLine(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let passed = false;
  for await (const piece of pieces) {
    const end: number = passed ? 0 : piece.search(/[\r\n]/);
    passed = end >= 0;
    if (passed) yield piece.slice(end);
  }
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
