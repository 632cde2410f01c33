/** Independent converters behind one interface. `undefined` stands for an invalid code or a missing character. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { TextDecoder as ExodusDecoder } from '@exodus/bytes/encoding.js';
import iconvLite from 'iconv-lite';
import { hasGlibc } from '../../testing/glibc';
import { toHex } from './codes';

type Results = (string | undefined)[];

export interface Oracle {
  read(label: string, codes: Uint8Array[]): Results;
  /** In hex, and only where the oracle reads the bytes back as the same character. */
  write?(label: string, characters: string[]): Results;
}

/** The polyfill hands out the host's own classes where there are any, so they are hidden while it loads. */
function loadPolyfill(): typeof TextDecoder {
  const require = createRequire(import.meta.url);
  const scope: Record<string, unknown> = { ...require('text-encoding/lib/encoding-indexes.js') };
  const source = readFileSync(require.resolve('text-encoding/lib/encoding.js'), 'utf8');
  new Function(source).call(scope);
  return scope.TextDecoder as typeof TextDecoder;
}

const valid = (text: string): string | undefined =>
  text === '' || text.includes('\ufffd') ? undefined : text;

function whatwg(Decoder: new (label: string) => { decode(bytes: Uint8Array): string }): Oracle {
  return {
    read(label, codes) {
      const decoder = new Decoder(label);
      return codes.map((code) => valid(decoder.decode(code)));
    },
  };
}

function keepRoundTrips(oracle: Oracle, label: string, characters: string[], codes: Uint8Array[]): Results {
  return oracle.read(label, codes).map((text, i) => (text === characters[i] ? toHex(codes[i]) : undefined));
}

export const polyfill = whatwg(loadPolyfill());
export const exodus = whatwg(ExodusDecoder);

export const lite: Oracle = {
  read: (label, codes) =>
    codes.map((code) => valid(iconvLite.decode(Buffer.from(code), label, { stripBOM: false }))),
  write: (label, characters) =>
    keepRoundTrips(
      lite,
      label,
      characters,
      characters.map((character) => iconvLite.encode(character, label)),
    ),
};

export { hasGlibc };

/** One item to a line, with whatever iconv cannot convert left out. */
function runIconv(from: string, to: string, items: Uint8Array[]): Buffer[] {
  const input = Buffer.concat(items.flatMap((item) => [item, Uint8Array.of(0x0a)]));
  const { stdout } = spawnSync('iconv', ['-c', '-f', from, '-t', to], { input, maxBuffer: 1 << 26 });
  const lines = stdout.toString('latin1').split('\n').slice(0, -1);
  if (lines.length !== items.length) throw new Error(`iconv gave ${lines.length} lines for ${items.length}`);
  return lines.map((line) => Buffer.from(line, 'latin1'));
}

/** iconv skips invalid codes unevenly, so it is given only codes that it wrote itself. */
export function glibcWrites(label: string, characters: string[]): Results {
  const codes = runIconv(
    'UTF-8',
    label,
    characters.map((character) => Buffer.from(character)),
  );
  return runIconv(label, 'UTF-8', codes).map((text, i) =>
    text.toString() === characters[i] ? toHex(codes[i]) : undefined,
  );
}
