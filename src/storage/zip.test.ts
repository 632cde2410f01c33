import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { ByteCollector, type Progress } from '../engine/io';
import { zipBlobs } from './zip';

async function zipped(entries: Parameters<typeof zipBlobs>[0], progress?: Progress): Promise<Buffer> {
  const collector = new ByteCollector();
  await zipBlobs(entries, collector.write, progress);
  return Buffer.from(collector.bytes());
}

test('any contents come back whole', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.uint8Array({ maxLength: 500 }), { maxLength: 4 }), async (contents) => {
      const entries = contents.map((bytes, i) => ({ name: `${i}.bin`, blob: new Blob([bytes]) }));
      expect(Object.values(unzipSync(await zipped(entries)))).toEqual(contents);
    }),
    { numRuns: 20 },
  ));

test('an entry longer than the read buffer comes back whole', async () => {
  const text = Array.from({ length: 300_000 }, (_, i) => `${i},あ\n`).join('');
  const zip = await zipped([{ name: 'a.csv', blob: new Blob([text]) }]);
  expect(Buffer.from(unzipSync(zip)['a.csv']).toString() === text).toBe(true);
});

test('a Japanese name is UTF-8, with bit 11 of the flags to say so', async () => {
  const name = '東京/𠮷田の名簿.csv';
  const zip = await zipped([{ name, blob: new Blob(['x']) }]);
  expect(zip.readUInt16LE(6) & 0x800).toBe(0x800);
  expect(zip.toString('utf8', 30, 30 + zip.readUInt16LE(26))).toBe(name);
});

test('refuses what would need ZIP64, and can be cancelled', async () => {
  const entry = { name: 'a', blob: new Blob(['x']) };
  await expect(zipped(Array(65_535).fill(entry))).rejects.toThrow('download-zip-too-large');
  await expect(zipped([{ name: 'a', blob: { size: 2 ** 32 } as Blob }])).rejects.toThrow('too-large');
  await expect(zipped([entry], { signal: { aborted: true } })).rejects.toThrow('cancelled');
});
