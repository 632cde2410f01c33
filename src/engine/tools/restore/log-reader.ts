import { sniffBom } from '../../codecs/bom';
import { INVALID_BYTE_BASE } from '../../codecs/codec';
import { loadCodec } from '../../codecs/load';
import { CsvRowReader } from '../../csv/rows';
import { type LOG_COLUMNS, LOG_VERSION } from '../../record/log';
import { readText } from '../../codecs/read-text';
import { detectDelimiter } from '../../csv/delimiter';
import { readHead, type Source } from '../../io';
import { ProblemError } from '../../problems/problem';
import { type CsvRow, textsOf } from '../../text/rows';

/** What undoing needs of a log's row. */
export interface LogRow {
  /** In the log itself. */
  logLine: number;
  before: string;
  after: string;
  /** The address, if the output is a workbook. */
  cell: string;
  offset: number;
  length: number;
  encoding: string;
  /** Only the last row has it. */
  check: string;
}

type Column = (typeof LOG_COLUMNS)[number];
const NEEDED = [
  'before_codes',
  'after_codes',
  'output_offset',
  'output_length',
  'output_encoding',
  'log_version',
  'output_check',
] as const satisfies Column[];
/** A header that has not ended by now is no log's. */
const MAX_HEADER_UNITS = 1 << 16;

function parseCodes(codes: string): string | undefined {
  let text = '';
  for (const code of codes.split(' ').filter(Boolean)) {
    const value = parseInt(code.slice(2), 16);
    if (/^0x[\dA-F]{2}$/.test(code)) text += String.fromCharCode(INVALID_BYTE_BASE + value);
    else if (/^U\+[\dA-F]{4,6}$/.test(code) && value <= 0x10ffff && value >> 11 !== 0x1b)
      text += String.fromCodePoint(value);
    else return undefined;
  }
  return text;
}

/**
 * A log's rows, in batches. Everything that undoing needs is ASCII, so a log that a spreadsheet saved again
 * in another encoding, or with another delimiter, still reads.
 */
export async function* readLog(log: Source): AsyncGenerator<LogRow[]> {
  const file = log.name;
  let indexes: number[] | undefined;
  let batch: LogRow[] = [];

  const onRow = ({ line, cells }: CsvRow): void => {
    if (cells.every((cell) => cell.trim() === '' || cell === '\x1a')) return;
    if (!indexes) {
      const header = cells.map((cell) => cell.trim().toLowerCase());
      indexes = NEEDED.map((name) => header.indexOf(name));
      if (indexes.includes(-1)) throw new ProblemError({ code: 'not-a-log', file });
      return;
    }
    const [beforeCodes, afterCodes, place, length, encoding, version, check] = indexes.map(
      (index) => cells[index]?.trim() ?? '',
    );
    if (Number(version) > LOG_VERSION) throw new ProblemError({ code: 'log-too-new', file, version });
    const [, cell = '', offset] = /^(?:([A-Z]{1,3}[1-9]\d{0,6}):)?(.*)$/s.exec(place)!;
    const [before, after] = [parseCodes(beforeCodes), parseCodes(afterCodes)];
    if (
      before === undefined ||
      after === undefined ||
      ![offset, length, version].every((number) => /^\d{1,15}$/.test(number))
    ) {
      throw new ProblemError({ code: 'log-damaged', file, line });
    }
    batch.push({
      logLine: line,
      before,
      after,
      cell,
      offset: Number(offset),
      length: Number(length),
      encoding,
      check,
    });
  };

  const codec = await loadCodec(sniffBom(await readHead(log, 4))?.name ?? 'utf-8');
  let reader: CsvRowReader | undefined;
  let units = 0;
  for await (const text of readText(log, codec)) {
    reader ??= new CsvRowReader(
      detectDelimiter(text.slice(0, MAX_HEADER_UNITS).split(/[\r\n]/, 1)[0], ''),
      (row) => onRow(textsOf(row)),
    );
    reader.write(text);
    if ((units += text.length) > MAX_HEADER_UNITS && !indexes) break;
    if (batch.length > 0) yield batch;
    batch = [];
  }
  reader?.end();
  if (!indexes) throw new ProblemError({ code: 'not-a-log', file });
  if (batch.length > 0) yield batch;
}
