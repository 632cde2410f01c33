// The engine in memory, with the built-in dictionary and the log on, beside the npm converters.
import assert from 'node:assert/strict';
import { TextDecoder as ExodusDecoder } from '@exodus/bytes/encoding.js';
import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { utf8fromString, utf8toString } from '@exodus/bytes/utf8.js';
import Encoding from 'encoding-japanese';
import iconv from 'iconv-lite';
import { MAIN_ENCODINGS } from '../../src/engine/codecs/registry';
import { ByteCollector } from '../../src/engine/io';
import { NO_RULES, ours, result, ROWS, RUNS_PER_TURN, TURNS } from '../in-memory';
import { check, ms, race } from '../measure';
import { type RosterLanguage, rosterRows } from '../roster';

const LANGUAGES: Record<string, RosterLanguage> = {
  'windows-1252': 'western',
  'iso-8859-1': 'western',
  gb18030: 'chinese',
  big5: 'chinese',
  'euc-kr': 'korean',
};
const WHATWG_NAMES: Record<string, string> = { cp932: 'shift_jis', 'utf-8-bom': 'utf-8' };
const JAPANESE_NAMES: Record<string, Encoding.Encoding> = {
  cp932: 'SJIS',
  shift_jis: 'SJIS',
  'euc-jp': 'EUCJP',
  'iso-2022-jp': 'JIS',
};

function peers(
  bytes: Buffer,
  encoding: string,
  direction: 'read' | 'write',
): Record<string, () => Uint8Array | number[]> {
  const label = WHATWG_NAMES[encoding] ?? encoding;
  const japanese = JAPANESE_NAMES[encoding];
  if (direction === 'read') {
    return {
      'iconv-lite': () => Buffer.from(iconv.decode(bytes, encoding.replace('-bom', ''))),
      'encoding-japanese': () => Encoding.convert(bytes, 'UTF8', japanese),
      '@exodus/bytes': () => utf8fromString(new ExodusDecoder(label).decode(bytes)),
      TextDecoder: () => Buffer.from(new TextDecoder(label).decode(bytes)),
    };
  }
  const exodusEncoder = LANGUAGES[encoding] === 'western' ? createSinglebyteEncoder : createMultibyteEncoder;
  return {
    'iconv-lite': () => iconv.encode(bytes.toString(), encoding.replace('-bom', '')),
    'encoding-japanese': () => Encoding.convert(bytes, japanese, 'UTF8'),
    '@exodus/bytes': () => exodusEncoder(label)(utf8toString(bytes)),
  };
}

async function comparePair(
  encoding: string,
  direction: 'read' | 'write',
  utf8: Buffer,
  encoded: Buffer,
): Promise<void> {
  const [from, to, input, expected] =
    direction === 'read' ? [encoding, 'utf-8', encoded, utf8] : ['utf-8', encoding, utf8, encoded];
  // A peer takes part if it has the encoding and gives the same bytes as we do.
  const able = Object.entries(peers(input, encoding, direction)).filter(([name, convert]) => {
    if (name === 'encoding-japanese' && !(encoding in JAPANESE_NAMES)) return false;
    try {
      return Buffer.from(convert()).equals(expected);
    } catch {
      return false;
    }
  });
  assert(able.length > 0, `no peer agrees on ${from} to ${to}`);
  const { mojimori, ...others } = await race(
    {
      mojimori: () => ours(input, from, to),
      ...Object.fromEntries(able),
    },
    TURNS,
    RUNS_PER_TURN,
  );
  assert(expected.equals(result.subarray(0, expected.length)));
  const [peer, time] = Object.entries<number>(others).sort((a, b) => a[1] - b[1])[0];
  const target = encoding !== 'cp932' ? 1 : direction === 'write' ? 5 : 2.5;
  const speed = Math.round(input.length / mojimori / 1000);
  check(
    `${from} to ${to}, times the fastest peer`,
    time / mojimori,
    '>=',
    target,
    `${ms(mojimori)}, ${speed} MB/s; ${peer} ${ms(time)}`,
  );
}

for (const { name } of MAIN_ENCODINGS) {
  const utf8 = Buffer.from(rosterRows(ROWS, LANGUAGES[name]).join(''));
  const encoded = new ByteCollector();
  await ours(utf8, 'utf-8', name, NO_RULES, encoded.write);
  await comparePair(name, 'write', utf8, Buffer.from(encoded.bytes()));
  if (name !== 'utf-8') await comparePair(name, 'read', utf8, Buffer.from(encoded.bytes()));
}
