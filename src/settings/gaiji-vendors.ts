/**
 * The conversion tables of HULFT and of Fujitsu. They pair two codes, in either direction. A pair identifies a gaiji
 * where one code is a gaiji and the other an ordinary character.
 */
import { loadCodec } from '../engine/codecs/load';
import { decodeAll } from '../engine/codecs/whole';
import { ProblemError } from '../engine/problems/problem';
import { isIdentity, isOneGaiji } from './gaiji-cells';

interface Line {
  line: number;
  text: string;
}

interface VendorTable {
  pairs: { line: number; gaiji: string; character: string }[];
  /** The lines of the pairs that identify no gaiji. */
  skippedLines: number[];
}

type Decode = (digits: string) => string;

function linesOf(text: string, comment: RegExp): Line[] {
  return text
    .split(/\r\n?|\n/)
    .map((whole, index) => ({ line: index + 1, text: whole.replace(comment, '').trim() }))
    .filter((line) => line.text !== '');
}

async function decoderOf(encoding: string): Promise<Decode> {
  const codec = await loadCodec(encoding);
  return (digits) => {
    const bytes = digits.match(/../g)!.map((pair) => parseInt(pair, 16));
    // A host's double-byte codes stand between shift-out and shift-in.
    const isShifted = codec.info.group === 'ebcdic' && bytes.length === 2;
    return decodeAll(codec, Uint8Array.from(isShifted ? [0x0e, ...bytes, 0x0f] : bytes));
  };
}

function addPair(table: VendorTable, line: number, sides: readonly string[]): void {
  const [gaiji, character] = [sides.find(isOneGaiji), sides.find(isIdentity)];
  if (gaiji && character) table.pairs.push({ line, gaiji, character });
  else table.skippedLines.push(line);
}

/** The letters in the name of a HULFT table, as in `gtsto8.txt`. */
const HULFT_ENCODINGS: Partial<Record<string, string>> = {
  s: 'cp932',
  8: 'utf-8',
  e: 'eucjp-ms',
  i: 'ibm1399',
};
const HULFT_HOSTS: Partial<Record<string, string>> = { j: 'JEF', k: 'KEIS', n: 'NEC' };
/** For a file that was renamed. EUC is not among them, since its gaiji codes are cp932's too. */
const HULFT_DIRECTIONS = ['s8', '8s', 'i8', '8i', '88', 'is', 'si'];
const HULFT_PAIR = /^0x((?:[\da-f]{2})+)\s+0x((?:[\da-f]{2})+)$/i;

async function readHulft(file: string, lines: readonly Line[]): Promise<VendorTable> {
  const named = /(?:^|[/\\])gt([s8eijkn])to([s8eijkn])[^/\\]*$/.exec(file.toLowerCase())?.slice(1);
  const host = named?.map((letter) => HULFT_HOSTS[letter]).find(Boolean);
  if (host) throw new ProblemError({ code: 'gaiji-host-codes', file, host });
  const codes = lines
    .filter(({ text }) => !/^defaultcode\s*=/i.test(text))
    .map(({ line, text }) => {
      const digits = HULFT_PAIR.exec(text)?.slice(1);
      if (!digits) throw new ProblemError({ code: 'gaiji-bad-line', file, line });
      return { line, digits };
    });
  let furthest = { line: 0, value: '' };
  for (const direction of named ? [named] : HULFT_DIRECTIONS) {
    const decoders = await Promise.all([...direction].map((letter) => decoderOf(HULFT_ENCODINGS[letter]!)));
    const table: VendorTable = { pairs: [], skippedLines: [] };
    const isRead = codes.every(({ line, digits }) => {
      const sides = digits.map((code, side) => decoders[side](code));
      const bad = sides.findIndex((side) => !isOneGaiji(side) && !isIdentity(side));
      if (bad >= 0 && line > furthest.line) furthest = { line, value: `0x${digits[bad]}` };
      // Such tables also list ordinary characters that the product lacks, each as itself.
      if (bad < 0 && (sides[0] !== sides[1] || isOneGaiji(sides[0]))) addPair(table, line, sides);
      return bad < 0;
    });
    if (isRead) return table;
  }
  throw new ProblemError({ code: 'gaiji-bad-character', file, ...furthest });
}

const FUJITSU_TITLE = /^CODE_CONVERT_Unicode-FJHOSTcode_USER_TABLE/i;
/** JEF follows the 1978 edition of JIS X 0208, which has the other form of these at the same code. */
const MOVED_SINCE_1978 =
  '鯵鰺鴬鶯蛎蠣撹攪竃竈潅灌諌諫頚頸砿礦蕊蘂靭靱賎賤壷壺砺礪梼檮涛濤迩邇蝿蠅桧檜侭儘薮藪篭籠尭堯槙槇遥遙瑶瑤';

/**
 * Of JEF we decode the standard kanji, whose codes are those of EUC-JP. Any other JEF code is known only where the
 * table itself gives it both a gaiji and a character.
 */
async function readFujitsu(file: string, lines: readonly Line[]): Promise<VendorTable> {
  const byJef = new Map<string, { line: number; sides: Set<string> }>();
  for (const { line, text } of lines.filter(({ text }) => !/^(JEF->Unicode|Unicode->JEF)$/i.test(text))) {
    for (const pair of text.split(',').filter((piece) => piece.trim() !== '')) {
      const match = /^([\dA-F]{4})\s*:\s*((?:10|[\dA-F])?[\dA-F]{4})$/.exec(pair.trim().toUpperCase());
      if (!match) throw new ProblemError({ code: 'gaiji-bad-line', file, line });
      if (!byJef.has(match[1])) byJef.set(match[1], { line, sides: new Set() });
      byJef.get(match[1])!.sides.add(String.fromCodePoint(parseInt(match[2], 16)));
    }
  }
  const decode = await decoderOf('euc-jp');
  const table: VendorTable = { pairs: [], skippedLines: [] };
  for (const [jef, { line, sides }] of byJef) {
    const kanji = jef >= 'B0A1' && jef <= 'F3FE' ? decode(jef) : '';
    const characters = [...sides].filter(isIdentity);
    if (characters.length === 0 && !MOVED_SINCE_1978.includes(kanji)) characters.push(kanji);
    const gaiji = [...sides].filter(isOneGaiji);
    if (gaiji.length === 0 || characters.length !== 1) table.skippedLines.push(line);
    else for (const one of gaiji) addPair(table, line, [one, characters[0]]);
  }
  if (table.pairs.length === 0 && byJef.size > 0)
    throw new ProblemError({ code: 'gaiji-host-codes', file, host: 'JEF' });
  return table;
}

export async function readVendorTable(file: string, text: string): Promise<VendorTable> {
  const [fujitsu, hulft] = [linesOf(text, /;.*/), linesOf(text, /[#*].*/)];
  const isFujitsu = FUJITSU_TITLE.test(fujitsu[0]?.text ?? '');
  if (!isFujitsu && !hulft.some((line) => HULFT_PAIR.test(line.text) || /^defaultcode/i.test(line.text)))
    throw new ProblemError({ code: 'gaiji-unknown-form', file });
  const table = await (isFujitsu ? readFujitsu(file, fujitsu.slice(1)) : readHulft(file, hulft));
  if (table.pairs.length === 0) throw new ProblemError({ code: 'gaiji-no-pairs', file });
  return table;
}
