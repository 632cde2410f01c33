import { loadCodec } from '../../codecs/load';
import { findEncoding, requireEncoding } from '../../codecs/registry';
import { csvCell } from '../../csv/cells';
import { isWorkbook } from '../../formats/file-kind';
import type { ConvertOptions } from '../../options';
import { readValidText } from '../../codecs/read-text';
import { chooseInputEncoding } from '../../detect/input-encoding';
import type { ByteSink, Progress, Source } from '../../io';
import { type Problem, ProblemError } from '../../problems/problem';
import { SWAPPED_NEWLINES, WORKBOOK_ENCODING } from '../../record/log';
import { hasInvalidBytes } from '../../text/strings';
import { TextWriter } from '../text-writer';
import { readLog } from './log-reader';
import { Undo } from './undo';

export interface RestoreJob extends Progress {
  converted: Source;
  /** Without a log, `[U+XXXX]` markers are turned back into characters. */
  log?: Source | undefined;
  /** `inputEncoding` is the converted file's. */
  options: Pick<
    ConvertOptions,
    'inputEncoding' | 'outputEncoding' | 'bom' | 'ebcdicNewline' | 'outputFormat'
  >;
  output: ByteSink;
}

export interface RestoreReport {
  method: 'log' | 'markers';
  inputEncoding: string;
  restored: number;
  warnings: Problem[];
}

const MARKER = /\[U\+((?:10|[1-9A-F])?[0-9A-F]{4})\]/g;
const UNFINISHED_MARKER = /\[(?:U(?:\+[0-9A-F]{0,6})?)?$/;

export async function restore(job: RestoreJob): Promise<RestoreReport> {
  const { converted, log, options } = job;
  if (log && (await isWorkbook(converted))) return restoreWorkbook(job);
  if (options.outputFormat === 'xlsx')
    throw new ProblemError({ code: 'options-conflict', first: converted.name, second: '.xlsx' });
  const writer = await TextWriter.open(options, job.output);
  const logged = log && (await encodingInLog(log, options.inputEncoding));
  const encoding =
    logged?.name ??
    (await chooseInputEncoding(converted, options.inputEncoding, { signal: job.signal })).name;
  // An older log does not say which byte ends a line, so the option counts where the log is silent.
  const codec = await loadCodec(encoding, logged?.swapsNewlines ? { ebcdicNewline: '0x15' } : options);
  const undo = log && logged ? new Undo(converted, codec, log) : undefined;
  const report: RestoreReport = {
    method: log ? 'log' : 'markers',
    inputEncoding: encoding,
    restored: 0,
    warnings: [],
  };

  if (undo) {
    let hasRawBytes = false;
    for await (const text of undo.text(job)) {
      hasRawBytes ||= hasInvalidBytes(text);
      writer.write(text);
    }
    report.restored = undo.count;
    if (hasRawBytes) report.warnings.push({ code: 'invalid-bytes-restored' });
  } else {
    let waiting = '';
    for await (const piece of readValidText(converted, codec, job)) {
      const text = waiting + piece;
      waiting = UNFINISHED_MARKER.exec(text.slice(-10))?.[0] ?? '';
      const settled = text.slice(0, text.length - waiting.length);
      // A log without rows says that nothing changed, so what looks like a marker was in the original.
      writer.write(
        log ? settled : settled.replace(MARKER, (marker, digits: string) => unmark(marker, digits, report)),
      );
    }
    writer.write(waiting);
  }
  writer.end();
  return report;
}

/** The result is a workbook again if the options say so, else CSV. */
async function restoreWorkbook(job: RestoreJob): Promise<RestoreReport> {
  const [{ WorkbookUndo }, { SheetWriter }] = await Promise.all([
    import('./undo-workbook'),
    import('../../workbook/write/sheet-writer'),
  ]);
  const undo = new WorkbookUndo(job.converted, job.log);
  const writer =
    job.options.outputFormat === 'xlsx'
      ? new SheetWriter(job.output)
      : await TextWriter.open(job.options, job.output);
  for await (const rows of undo.rows(job)) {
    for (const cells of rows) {
      if (writer instanceof SheetWriter) writer.write(cells);
      else writer.write(`${cells.map((cell) => csvCell(cell)).join(',')}\r\n`);
    }
  }
  writer.end();
  return { method: 'log', inputEncoding: WORKBOOK_ENCODING, restored: undo.count, warnings: [] };
}

function unmark(marker: string, digits: string, report: RestoreReport): string {
  const character = String.fromCodePoint(parseInt(digits, 16));
  // ASCII punctuation and line ends could move columns and rows, and no fallback stands for a surrogate.
  if (/[\p{Cs}\t\n\r",;|]/u.test(character)) return marker;
  report.restored++;
  return character;
}

/** The encoding that the log's output was written in, or undefined if it has no rows. */
async function encodingInLog(
  log: Source,
  requested: string,
): Promise<{ name: string; swapsNewlines: boolean } | undefined> {
  for await (const [{ encoding, logLine }] of readLog(log)) {
    if (encoding === WORKBOOK_ENCODING)
      throw new ProblemError({
        code: 'log-other-encoding',
        file: log.name,
        logged: encoding,
        encoding: requested,
      });
    const logged = findEncoding(encoding.replace(SWAPPED_NEWLINES, ''));
    if (!logged) throw new ProblemError({ code: 'log-damaged', file: log.name, line: logLine });
    // cp932 and shift_jis, or UTF-8 with and without a BOM, are one encoding to most people.
    const family = (mimeName: string): string => mimeName.replace(/[LB]E$/, '');
    if (requested === 'auto' || family(requireEncoding(requested).mimeName) === family(logged.mimeName))
      return { name: logged.name, swapsNewlines: encoding.endsWith(SWAPPED_NEWLINES) };
    throw new ProblemError({
      code: 'log-other-encoding',
      file: log.name,
      logged: logged.name,
      encoding: requested,
    });
  }
  return undefined;
}
