import type { Codec } from '../codecs/codec';
import { loadCodec } from '../codecs/load';
import type { NAMED_REPERTOIRES } from '../options';

export type Limits = Pick<Codec, 'holds' | 'sequences'>;

/**
 * The collections of JIS X 0221 that the National Tax Agency names for e-Tax, which eLTAX follows. It names no
 * edition, so the late additions (U+32FF and the kanji from U+9FA6) are left out.
 */
const E_TAX =
  /[\t\n\r -~\xa0-\xff\u0370-\u03cf\u0400-\u04ff\u2000-\u206f\u2150-\u22ff\u2460-\u257f\u25a0-\u25ff\u3000-\u30ff\u3200-\u32fe\u3300-\u33ff\u4e00-\u9fa5\uf900-\ufaff\uff00-\uff65\uffa0-\uffef]/u;

async function shiftJisWithout(lacking: RegExp): Promise<Limits> {
  const codec = await loadCodec('shift_jis');
  return {
    holds: (codePoint) => codec.holds(codePoint) && !lacking.test(String.fromCodePoint(codePoint)),
    sequences: [],
  };
}

/** The character sets of receivers that are no encoding's. */
export const LOAD_NAMED: Record<(typeof NAMED_REPERTOIRES)[number], () => Promise<Limits>> = {
  'e-tax': () =>
    Promise.resolve({ holds: (codePoint) => E_TAX.test(String.fromCodePoint(codePoint)), sequences: [] }),
  'e-tax-csv': () => shiftJisWithout(/[｡-ﾟ]/),
  // The edition of 1990 added these two.
  'jis-x-0208-1983': () => shiftJisWithout(/[凜熙]/),
};
