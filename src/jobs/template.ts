/** What a file that a receiver accepted, or its blank template, tells of the format that the receiver wants. */
import { openInput } from '../engine/convert/input';
import { preparePlan } from '../engine/convert/plan';
import { headRowsOf } from '../engine/convert/row-layout';
import { detectEncoding } from '../engine/detect/detect';
import { isWorkbook } from '../engine/formats/file-kind';
import { type Progress, readHead, type Source } from '../engine/io';
import { DEFAULT_OPTIONS } from '../engine/options';
import { ProblemError } from '../engine/problems/problem';
import { findHeader, isBlank } from '../engine/table/header';
import type { Row } from '../engine/text/rows';

export interface Template {
  /** The first row that is no title. */
  firstRow: string[];
  hasHeader: boolean;
  /** False if the encoding is a guess that she should check. */
  isCertain: boolean;
  /** With the keys of a destination's file. */
  format: {
    OutputFormat?: 'xlsx';
    OutputEncoding?: string;
    OutputDelimiter?: string;
    Quote?: 'all' | 'minimal';
    Newline?: 'crlf' | 'lf';
  };
}

/** A number, a date or a code: what a data row has and a header lacks. */
const VALUE = /^[\d\s/.,:-]*\d[\d\s/.,:-]*$/;

async function encodingOf(source: Source, progress: Progress): Promise<{ name: string; isCertain: boolean }> {
  const { candidates, certain, reason, problem } = await detectEncoding(source, progress);
  if (problem) throw new ProblemError(problem);
  // Plain ASCII says nothing of the encoding, and Windows' Shift_JIS is the usual one.
  if (reason === 'ascii') return { name: DEFAULT_OPTIONS.outputEncoding, isCertain: false };
  return { name: candidates[0].encoding, isCertain: certain };
}

/** Some systems quote their data and not their header, so the data decides if there is any. */
function quotesAll(header: Row, rows: readonly Row[]): boolean {
  const data = rows.filter(({ line }) => line > header.line);
  return (data.length > 0 ? data : [header]).every(({ cells }) =>
    cells.every(({ quoted, text }) => quoted || text === ''),
  );
}

export async function readTemplate(
  source: Source,
  inputEncoding: string,
  progress: Progress = {},
): Promise<Template> {
  const isSheet = await isWorkbook(source);
  const { name, isCertain } =
    isSheet || inputEncoding !== 'auto'
      ? { name: inputEncoding, isCertain: true }
      : await encodingOf(source, progress);
  const options = {
    ...DEFAULT_OPTIONS,
    inputEncoding: name,
    outputEncoding: 'utf-8',
    format: 'csv' as const,
  };
  const plan = await preparePlan(options, []);
  const input = await openInput(source, options, plan, progress);
  const rows = (await headRowsOf(input, plan, progress)).filter((row) => !isBlank(row));
  const { line } = findHeader(rows, [], 'auto', true).header;
  const first = rows.find((row) => row.line === line);
  if (!first) throw new ProblemError({ code: 'no-data-rows' });
  const firstRow = first.cells.map(({ text }) => text);
  const facts = { firstRow, isCertain, hasHeader: !firstRow.some((text) => VALUE.test(text)) };
  if (isSheet) return { ...facts, format: { OutputFormat: 'xlsx' } };

  const { delimiter } = input.layout.table!;
  const hasBom = (await readHead(source, 3)).join() === '239,187,191';
  const encoding = input.codec.info.name;
  return {
    ...facts,
    format: {
      OutputEncoding: encoding === 'utf-8' && hasBom ? 'utf-8-bom' : encoding,
      OutputDelimiter: delimiter === '\t' ? 'tab' : delimiter,
      Quote: quotesAll(first, rows) ? 'all' : 'minimal',
      Newline: first.end === '\n' ? 'lf' : 'crlf',
    },
  };
}
