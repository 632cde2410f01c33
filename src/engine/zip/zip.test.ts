import { unzipSync, zipSync } from 'fflate';
import { afterEach, expect, test, vi } from 'vitest';
import { ByteCollector } from '../io';
import { crc32 } from './crc';
import { ZipReader } from './reader';
import { ZipWriter } from './writer';

const LONG = Buffer.from(
  Array.from({ length: 90_000 }, (_, i) => `<c>${(i * 7919) % 100_003}あ</c>`).join(''),
);

function written(files: Record<string, Uint8Array>, pieceBytes: number) {
  const collector = new ByteCollector();
  const zip = new ZipWriter(collector.write);
  for (const [name, bytes] of Object.entries(files)) {
    zip.startEntry(name);
    for (let at = 0; at < bytes.length; at += pieceBytes) zip.write(bytes.subarray(at, at + pieceBytes));
  }
  zip.end();
  return Buffer.from(collector.bytes());
}

const opened = (zip: Uint8Array, maxUnpackedBytes = LONG.length) =>
  new ZipReader(zip, { maxUnpackedBytes, strict: true, errorFor: (fault) => new Error(fault) });

/** A ZIP of LONG, with one 32-bit field of its directory entry overwritten. */
function misstated(offset: number, value: number) {
  const zip = Buffer.from(zipSync({ a: LONG }, { level: 1 }));
  zip.writeUInt32LE(value, zip.lastIndexOf('PK\x01\x02') + offset);
  return zip;
}

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

test('the CRC has the standard check value, whole or continued', () => {
  expect(crc32(Buffer.from('123456789'))).toBe(0xcbf43926);
  expect(crc32(Buffer.from('6789'), crc32(Buffer.from('12345')))).toBe(0xcbf43926);
});

test('the bytes written depend on neither the pieces, the clock nor the time zone', () => {
  const files = { 'xl/表.xml': LONG, empty: Buffer.alloc(0), block: LONG.subarray(0, 1 << 20) };
  vi.stubEnv('TZ', 'Asia/Tokyo');
  const zip = written(files, 1 << 24);
  vi.stubEnv('TZ', 'America/Los_Angeles');
  vi.setSystemTime('2040-05-06');
  expect(written(files, 777).equals(zip)).toBe(true);
  const unzipped = unzipSync(zip);
  for (const [name, bytes] of Object.entries(files)) expect(bytes.equals(unzipped[name]), name).toBe(true);
  const reader = opened(zip, Infinity);
  expect(reader.entries.map((entry) => reader.read(entry).length)).toEqual([LONG.length, 0, 1 << 20]);
});

test.each([0, 1] as const)('an entry of level %i streams twice, and counts once', (level) => {
  const zip = opened(zipSync({ a: LONG }, { level }));
  for (let pass = 0; pass < 2; pass++) {
    const chunks = [...zip.chunks(zip.entries[0])];
    expect(chunks.length).toBeGreaterThan(1);
    expect(Buffer.concat(chunks).equals(LONG)).toBe(true);
  }
});

test('a wrong CRC or size is damage, and the limit holds whatever size is stated', () => {
  const check = (zip: ZipReader) => () => zip.check(zip.entries[0]);
  expect(check(opened(misstated(16, 0)))).toThrow('damaged');
  const understated = misstated(24, 10);
  expect(check(opened(understated))).toThrow('damaged');
  expect(check(opened(understated, 1000))).toThrow('too-large');
  expect(() => opened(misstated(24, LONG.length + 1))).toThrow('too-large');
  expect(() => opened(understated.subarray(0, -1))).toThrow('truncated');
});
