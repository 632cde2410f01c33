import type { Codec } from '../../codecs/codec';
import { loadCodec } from '../../codecs/load';
import { Repertoire } from '../../replace/repertoire';
import type { Dialect } from './tokenizer';

/**
 * cp932 is declared as Shift_JIS. Browsers read that as cp932, but many XML parsers take it at its word: they
 * refuse 髙 and ①, and read ～ as 〜. Undefined where the declared name says all.
 */
export async function loadPortableRepertoire(
  dialect: Dialect,
  output: Codec,
  repertoire: Repertoire,
): Promise<Repertoire | undefined> {
  if (dialect !== 'xml' || output.info.name !== 'cp932') return undefined;
  const strict = await loadCodec('shift_jis');
  return new Repertoire(repertoire.name, {
    holds: (codePoint) => repertoire.bmp[codePoint] === 1 && strict.holds(codePoint),
    sequences: [],
  });
}
