import type { Codec } from '../codecs/codec';
import { loadCodec } from '../codecs/load';
import { chooseInputEncoding } from '../detect/input-encoding';
import { parseDelimiter } from '../csv/delimiter';
import { formatOf, isWorkbook } from '../formats/file-kind';
import { textsOf } from '../text/rows';
import type { BankFile } from '../zengin/source';
import { detectLayout, type Layout, tableLayout } from './layout';
import { declaredEncoding } from '../formats/markup/declaration';
import type { OpenSheet } from '../workbook/open';
import { type Progress, readHead, type Source } from '../io';
import type { Problem } from '../problems/problem';
import { unitsToString } from '../text/strings';
import type { ConvertOptions } from '../options';
import type { Plan } from './plan';

/** How much of a file's start decides its layout. */
export const HEAD_BYTES = 1 << 16;

const HEAD_ROWS = 1000;

/** An input whose encoding and layout are settled. */
export interface Input {
  source: Source;
  /** UTF-8 stands for a workbook's. */
  codec: Codec;
  detected: boolean;
  layout: Layout;
  warnings: Problem[];
  sheet?: OpenSheet;
  bankFile?: BankFile;
}

async function headText(source: Source, codec: Codec): Promise<string> {
  const bytes = await readHead(source, HEAD_BYTES);
  return unitsToString(codec.createDecoder().decode(bytes, false)).replace(/^\ufeff+/, '');
}

/** `options` are the plan's, together with the input encoding and the sheet, which a plan leaves open. */
export async function openInput(
  source: Source,
  options: ConvertOptions,
  plan: Plan,
  progress: Progress,
): Promise<Input> {
  if (await isWorkbook(source)) return openWorkbook(source, options, plan, progress);
  const format = formatOf(source.name, options);
  if (format === 'zengin') return openZengin(source, options, plan, progress);
  const declared = await declaredEncoding(source, format);
  const { name, detected, warnings } = await chooseInputEncoding(
    source,
    options.inputEncoding,
    { signal: progress.signal },
    declared,
  );
  const codec = await loadCodec(name, options);
  const head = format === 'text' ? '' : await headText(source, codec);
  return { source, codec, detected, layout: await detectLayout(format, source.name, head, plan), warnings };
}

async function openZengin(
  source: Source,
  options: ConvertOptions,
  plan: Plan,
  progress: Progress,
): Promise<Input> {
  const bankFile = await (await import('../zengin/source')).openBankFile(source, options, progress);
  const { codec, names, warnings } = bankFile;
  const known = { delimiter: parseDelimiter(options.delimiter) ?? ',', hasSepLine: false };
  const layout = tableLayout(() => [{ line: 1, cells: names }], plan, known);
  return { source, codec, detected: false, layout: { ...layout, format: 'zengin' }, warnings, bankFile };
}

async function openWorkbook(
  source: Source,
  options: ConvertOptions,
  plan: Plan,
  progress: Progress,
): Promise<Input> {
  const { openSheet } = await import('../workbook/open');
  const delimiter = parseDelimiter(options.delimiter) ?? ',';
  const sheet = await openSheet(source, options, progress);
  const head = (await sheet.head(HEAD_ROWS, progress)).map(textsOf);
  const layout = tableLayout(() => head, plan, { delimiter, hasSepLine: false });
  return { source, codec: await loadCodec('utf-8'), detected: false, layout, warnings: [], sheet };
}
