/** What a file that a receiver accepted, or its blank template, tells of the format that the receiver wants. */
import { openInput } from '../engine/convert/input';
import { preparePlan } from '../engine/convert/plan';
import { headRowsOf } from '../engine/convert/row-layout';
import { detectEncoding } from '../engine/detect/detect';
import { isWorkbook } from '../engine/formats/file-kind';
import { type Progress, readHead, type Source } from '../engine/io';
import { DEFAULT_OPTIONS } from '../engine/options';
import { ProblemError } from '../engine/problems/problem';
import { isBlank } from '../engine/table/header';
import type { Row } from '../engine/text/rows';
import { visibleHeader } from '../engine/text/table-spec';
import { firstOfTable, hasValue } from './likely-header';

export interface TemplateRow {
  line: number;
  cells: string[];
}

export interface Template {
  /** The first rows, any of which she may take the columns from. Empty for a file without text. */
  rows: TemplateRow[];
  /** The index of the first of them that is no title. */
  first: number;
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

const MAX_OFFERED_ROWS = 10;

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
  if (rows.length === 0) return { rows: [], first: 0, hasHeader: false, isCertain: true, format: {} };
  const offered = rows
    .slice(0, MAX_OFFERED_ROWS)
    .map(({ line, cells }) => ({ line, cells: cells.map(({ text }) => visibleHeader(text)) }));
  const index = firstOfTable(offered.map(({ cells }) => cells));
  const first = rows[index];
  const facts = { rows: offered, first: index, isCertain, hasHeader: !hasValue(offered[index].cells) };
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
