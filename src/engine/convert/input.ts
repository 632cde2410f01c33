import type { Codec } from '../codecs/codec';
import { loadCodec } from '../codecs/load';
import { chooseInputEncoding } from '../detect/input-encoding';
import { parseDelimiter } from '../csv/delimiter';
import { formatOf, isWorkbookName } from '../formats/file-kind';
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

/** An input whose encoding and layout are settled. For a workbook, `source` is the sheet as CSV. */
export interface TextInput {
  source: Source;
  codec: Codec;
  detected: boolean;
  layout: Layout;
  warnings: Problem[];
  workbook?: OpenSheet;
}

async function headText(source: Source, codec: Codec): Promise<string> {
  const bytes = await readHead(source, HEAD_BYTES);
  return unitsToString(codec.createDecoder().decode(bytes, false)).replace(/^\ufeff+/, '');
}

/** `options` are the plan's, together with the input encoding and the sheet, which a plan leaves open. */
export async function openTextInput(
  source: Source,
  options: ConvertOptions,
  plan: Plan,
  progress: Progress,
): Promise<TextInput> {
  if (isWorkbookName(source.name)) return openWorkbook(source, options, plan, progress);
  const format = formatOf(source.name, options);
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

async function openWorkbook(
  source: Source,
  options: ConvertOptions,
  plan: Plan,
  progress: Progress,
): Promise<TextInput> {
  const { openSheet } = await import('../workbook/open');
  const delimiter = parseDelimiter(options.delimiter) ?? ',';
  const workbook = await openSheet(source, options, delimiter, progress);
  const codec = await loadCodec('utf-8');
  const nameField = (record: number, field: number): string => workbook.nameField(record, field);
  const layout = tableLayout(await headText(workbook.csv, codec), plan, {
    delimiter,
    hasSepLine: false,
    nameField,
  });
  return { source: workbook.csv, codec, detected: false, layout, warnings: [], workbook };
}
