import type { Codec } from '../../codecs/codec';
import { NO_COLUMNS } from '../columns';
import { CsvSource } from './csv-source';

/** No text has this lone surrogate, so no line is ever cut at it. */
const NO_DELIMITER = '\udd2c';

/** Reads plain text as rows of one cell. */
export function lineSource(codec: Codec): CsvSource {
  return new CsvSource(codec, {
    delimiter: NO_DELIMITER,
    hasSepLine: false,
    quotes: false,
    columns: NO_COLUMNS,
  });
}
