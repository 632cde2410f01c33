import { loadCodec } from '../engine/codecs/load';
import { CsvRowReader } from '../engine/csv/rows';
import { readChunks, type Source } from '../engine/io';
import { unitsToString } from '../engine/text/strings';

/** Excel drops leading zeros, and shows a number of twelve digits or more as 1.23E+11. */
const FRAGILE = /^(0\d+|\d{12,})$/;
/** Columns are alike from top to bottom, so the rest of a large file would add time and no answer. */
const SAMPLE_BYTES = 4 << 20;

/** The first value of a CSV file that a double click in Excel would damage. */
export async function firstFragileValue(
  source: Source,
  encoding: string,
  delimiter: string,
): Promise<string | undefined> {
  const decoder = (await loadCodec(encoding)).createDecoder();
  let found: string | undefined;
  const reader = new CsvRowReader(delimiter, ({ cells }) => {
    found ??= cells.find(({ text }) => FRAGILE.test(text))?.text;
  });
  let read = 0;
  for await (const chunk of readChunks(source)) {
    reader.write(unitsToString(decoder.decode(chunk, false)));
    read += chunk.length;
    if (found !== undefined || read > SAMPLE_BYTES) return found;
  }
  reader.end();
  return found;
}
