import { sniffBom } from '../engine/codecs/bom';
import { loadCodec } from '../engine/codecs/load';
import { decodeAll } from '../engine/codecs/whole';
import { ProblemError } from '../engine/problems/problem';

const LONE_SURROGATE = /\p{Cs}/u;
/** The first bytes of a ZIP file and of a compound file, which are what workbooks are. */
const WORKBOOK_SIGNATURES = ['80,75,3,4', '208,207,17,224'];

export function isWellFormed(text: string): boolean {
  return !LONE_SURROGATE.test(text);
}

async function decodeValid(encoding: string, bytes: Uint8Array): Promise<string | undefined> {
  const text = decodeAll(await loadCodec(encoding), bytes);
  return isWellFormed(text) ? text : undefined;
}

/** Both forms of rule file are mostly ASCII, whose UTF-16 has zero bytes on one side. */
function unmarkedEncoding(bytes: Uint8Array): string {
  const zeros = [0, 0];
  bytes.subarray(0, 4096).forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (zeros[0] + zeros[1] < 2) return 'utf-8';
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** EUC-JP and Western text are often valid cp932 too, and would give wrong rules without a word. */
async function decodeAsCp932(bytes: Uint8Array): Promise<string | undefined> {
  const text = await decodeValid('cp932', bytes);
  if (text === undefined) return undefined;
  const hasCommonJapanese = bytes.some((byte) => byte >= 0x81 && byte <= 0x9f);
  if (hasCommonJapanese) return text;
  const isDoubtful = /[a-z][^\0-~]/i.test(text) || (await decodeValid('euc-jp', bytes)) !== undefined;
  return isDoubtful ? undefined : text;
}

/** Reads what Notepad and Excel save: Unicode with or without a BOM, or else cp932. */
export async function decodeRuleFile(
  file: string,
  bytes: Uint8Array,
): Promise<{ text: string; isUnicode: boolean }> {
  if (WORKBOOK_SIGNATURES.includes(bytes.subarray(0, 4).join()))
    throw new ProblemError({ code: 'rules-in-workbook', file });
  const announced = sniffBom(bytes)?.name;
  const unicode = await decodeValid(announced ?? unmarkedEncoding(bytes), bytes);
  const text = unicode ?? (announced ? undefined : await decodeAsCp932(bytes));
  if (text === undefined) throw new ProblemError({ code: 'rules-bad-encoding', file });
  // Old Windows tools end a text file with Ctrl-Z.
  const end = text.endsWith('\x1a') ? -1 : undefined;
  return { text: text.slice(0, end).replace(/^\ufeff+/, ''), isUnicode: unicode !== undefined };
}
