import { loadCodec } from '../engine/codecs/load';
import { decodeAll } from '../engine/codecs/whole';
import { chooseInputEncoding } from '../engine/detect/input-encoding';
import { bytesSource } from '../engine/io';
import { ProblemError } from '../engine/problems/problem';

/** The distinct characters of a text file that lists what a destination accepts. */
export async function readRepertoireFile(file: string, bytes: Uint8Array): Promise<string> {
  const refuse = (): never => {
    throw new ProblemError({ code: 'bad-repertoire-file', file });
  };
  // A short list may fit several encodings. The refusal asks for UTF-8, so UTF-8 must then be taken.
  const { name } = await chooseInputEncoding(bytesSource(file, bytes), 'auto', {}).catch(() =>
    bytes.includes(0) ? refuse() : { name: 'utf-8' },
  );
  const text = decodeAll(await loadCodec(name), bytes).replace(/[\ufeff\r\n]/g, '');
  return text === '' || /\p{Cs}/u.test(text) ? refuse() : [...new Set(text)].join('');
}
