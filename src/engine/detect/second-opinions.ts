/** What jschardet and encoding-japanese make of a sample. Both are large, so import this module on demand. */
import Encoding from 'encoding-japanese';
import { chardet } from 'jschardet';
import { encodingForLabel } from './labels';

const JSCHARDET_ANSWERS = 3;
const JAPANESE_NAMES: Partial<Record<string, string>> = { SJIS: 'cp932', EUCJP: 'euc-jp' };
/** The bits that a vote is worth: jschardet's at full confidence, and encoding-japanese's. */
const JSCHARDET_BITS = 4;
const ENCODING_JAPANESE_BITS = 0.5;

/** The encodings that they name, with the bits of evidence for each. jschardet's best comes first. */
export function secondOpinions(bytes: Uint8Array): Map<string, number> {
  const votes = new Map<string, number>();
  const answers = chardet.detectAll(bytes, { encodingEra: chardet.EncodingEra.ALL, preferSuperset: true });
  for (const { encoding, confidence } of answers.slice(0, JSCHARDET_ANSWERS)) {
    const name = encoding && encodingForLabel(encoding);
    if (name && !votes.has(name)) votes.set(name, confidence * JSCHARDET_BITS);
  }
  const japanese = JAPANESE_NAMES[Encoding.detect(bytes, ['EUCJP', 'SJIS']) || ''];
  if (japanese) votes.set(japanese, (votes.get(japanese) ?? 0) + ENCODING_JAPANESE_BITS);
  return votes;
}
