/** Garbles text with iconv-lite, and repairs it in memory. */
import iconv from 'iconv-lite';
import { type ConvertOptions, DEFAULT_OPTIONS } from '../../../options';
import { ByteCollector, bytesSource, type Source } from '../../../io';
import { type Repair, repair } from '../repair';

/** The encoding that text is saved in, and the one that it is then read in. */
export type Mistake = readonly [actual: string, readAs: string];

/** Windows passes the five bytes that windows-1252 lacks as controls, where iconv-lite loses them. */
function readAsWindows1252(bytes: Buffer): string {
  return iconv.decode(bytes, 'windows-1252').replace(/\ufffd/g, (_, at) => String.fromCharCode(bytes[at]));
}

/** Windows gives one ・ for a lead byte and whatever follows it, if they make no cp932 code. */
function readAsWindowsCp932(bytes: Buffer): string {
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const byte = bytes[at];
    const length = (byte > 0x80 && byte < 0xa0) || (byte >= 0xe0 && byte <= 0xfc) ? 2 : 1;
    const read = iconv.decode(bytes.subarray(at, (at += length)), 'cp932');
    if (!read.includes('\ufffd')) text += read;
    else text += length === 2 ? '・' : String.fromCharCode(byte === 0xa0 ? 0xf8f0 : 0xf8f1 + byte - 0xfd);
  }
  return text;
}

export function garble(text: string, ...mistakes: readonly Mistake[]): string {
  return mistakes.reduce((soFar, [actual, readAs]) => {
    const bytes = iconv.encode(soFar, actual);
    if (readAs === 'Windows 1252') return readAsWindows1252(bytes);
    return readAs === 'Windows 932' ? readAsWindowsCp932(bytes) : iconv.decode(bytes, readAs);
  }, text);
}

/** Whether the mistakes lose no byte of the text. */
export function survives(text: string, ...mistakes: readonly Mistake[]): boolean {
  return mistakes.every((_, index) => !garble(text, ...mistakes.slice(0, index + 1)).includes('\ufffd'));
}

/** Whether the text has only characters of the original, in their order, and marks. */
export function inventsNothing(text: string, original: string): boolean {
  let at = 0;
  return [...text.replaceAll('〓', '')].every((character) => (at = original.indexOf(character, at) + 1) > 0);
}

export async function repairText(input: string | Source, options: Partial<ConvertOptions> = {}) {
  const [output, log] = [new ByteCollector(), new ByteCollector()];
  const repairs: Repair[] = [];
  const report = await repair({
    source: typeof input === 'string' ? bytesSource('in.txt', Buffer.from(input)) : input,
    options: { ...DEFAULT_OPTIONS, inputEncoding: 'utf-8', outputEncoding: 'utf-8', ...options },
    output: output.write,
    log: log.write,
    onRepair: (found) => repairs.push(found),
  });
  const bytes = Buffer.from(output.bytes());
  return { text: String(bytes), bytes, log: Buffer.from(log.bytes()), repairs, report };
}
