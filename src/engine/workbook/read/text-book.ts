/** Many systems export HTML, XML or delimited text under the name .xls, since Excel opens it all the same. */
import { sniffBom } from '../../codecs/bom';
import type { Codec } from '../../codecs/codec';
import { loadCodec } from '../../codecs/load';
import { detectDelimiter, sepLineDelimiter } from '../../csv/delimiter';
import { parseCsv } from '../../csv/rows';
import { chooseInputEncoding } from '../../detect/input-encoding';
import { resolveColumns } from '../../formats/columns';
import { declaredEncoding } from '../../formats/markup/declaration';
import { CsvSource } from '../../formats/rows/csv-source';
import { TextRows } from '../../formats/rows/text-rows';
import { bytesSource, type Progress, type Source } from '../../io';
import { DEFAULT_OPTIONS } from '../../options';
import { type Problem, ProblemError } from '../../problems/problem';
import { unitsToString } from '../../text/strings';
import {
  type Book,
  emptyGrid,
  type Grid,
  MAX_COLUMNS,
  MAX_ROWS,
  parsing,
  textCell,
  tooLarge,
  unknownKind,
} from './book';
import { readHtmlTables } from './html-table';
import { openXmlSpreadsheet } from './xml-spreadsheet';

const HEAD_BYTES = 1 << 16;
const ONLY_SHEET = 'Sheet1';
const XML_SPREADSHEET = /<(\w+:)?Workbook\s[^>]*urn:schemas-microsoft-com:office:spreadsheet/;
/** A line such as `<見出し>` starts text, not markup. */
const MARKUP = /^\s*(<[!?]|<[a-z][\w:-]*[\s>/]|MIME-Version:)|<table[\s>][^]*<t[rdh][\s>]/i;
/** PDF, RTF, SYLK and DIF. */
const OTHER_KINDS = /^(%PDF|\{\\rtf|ID;P|TABLE\r?\n0,1)/;

/** The start of the file, as far as ASCII tells. Undefined if it is not text. */
function asciiHead(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(sniffBom(bytes)?.bom?.length ?? 0, HEAD_BYTES);
  const isWide = /utf-(16|32)/.test(sniffBom(bytes)?.name ?? '') || (head[0] === 0) !== (head[1] === 0);
  if (!isWide && head.subarray(0, 1024).some((byte) => byte < 0x09)) return undefined;
  return unitsToString(Uint16Array.from(head.filter((byte) => byte !== 0)));
}

function decodeWhole(bytes: Uint8Array, codec: Codec): string {
  const decoder = codec.createDecoder();
  const text = unitsToString(decoder.decode(bytes, true)).replace(/^\ufeff+/, '');
  const offset = decoder.firstInvalidOffset;
  if (offset < 0) return text;
  const lines = text.slice(0, text.search(/\p{Cs}/u)).split(/\r\n?|\n/);
  const place = { line: lines.length, column: [...lines.at(-1)!].length + 1, offset };
  throw new ProblemError({ code: 'workbook-invalid-text', encoding: codec.info.name, ...place });
}

function onlySheet(name: string, grid: Grid): Book {
  return { sheets: [{ name, hidden: false }], date1904: false, read: () => grid };
}

async function openDelimited(source: Source, codec: Codec, head: string, progress: Progress): Promise<Book> {
  const delimiter = detectDelimiter(head, source.name);
  const columns = resolveColumns(DEFAULT_OPTIONS, () => parseCsv(head, delimiter));
  const setup = { delimiter, hasSepLine: !!sepLineDelimiter(head), columns };
  const reader = new TextRows(source, () => new CsvSource(codec, setup));
  const grid = emptyGrid();
  for await (const rows of reader.rows({ signal: progress.signal })) {
    for (const { cells } of rows)
      if (grid.rows.push(cells.map(({ text }) => textCell(text))) > MAX_ROWS || cells.length > MAX_COLUMNS)
        throw tooLarge(source.name);
  }
  return { ...onlySheet(ONLY_SHEET, grid), warnings: reader.facts().warnings };
}

export async function openTextBook(
  file: string,
  bytes: Uint8Array,
  requested: string,
  progress: Progress,
): Promise<Book> {
  if (bytes.length === 0) throw new ProblemError({ code: 'workbook-is-empty', file });
  const head = asciiHead(bytes);
  if (head === undefined || OTHER_KINDS.test(head)) throw unknownKind(file);
  const format = XML_SPREADSHEET.test(head) ? 'xml' : MARKUP.test(head) ? 'html' : 'csv';
  const noTable = new ProblemError({ code: 'workbook-is-markup', file });
  if (head.startsWith('MIME-Version:')) throw noTable;
  // Excel refuses it too, and it is more often a failed download than data.
  if (format === 'csv' && !/\.xl[st]$/i.test(file))
    throw new ProblemError({ code: 'workbook-is-text', file });

  const source = bytesSource(file, bytes);
  const declared = await declaredEncoding(source, format);
  const { name: encoding, warnings } = await chooseInputEncoding(
    source,
    requested,
    { signal: progress.signal },
    declared,
  );
  const codec = await loadCodec(encoding);
  const text = decodeWhole(bytes, codec);
  function openHtml(): Book {
    const grid = readHtmlTables(file, text);
    if (!grid) throw noTable;
    return onlySheet(/<x:Name>([^<&]+)</.exec(text.slice(0, HEAD_BYTES))?.[1].trim() || ONLY_SHEET, grid);
  }
  const book =
    format === 'csv'
      ? await openDelimited(source, codec, text.slice(0, HEAD_BYTES), progress)
      : parsing(file, '', () => (format === 'xml' ? openXmlSpreadsheet(file, text) : openHtml()));
  const truth: Problem = { code: `workbook-was-${format}`, file, encoding };
  return { ...book, encoding, warnings: [truth, ...warnings, ...(book.warnings ?? [])] };
}
