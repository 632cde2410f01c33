import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { gunzip } from './gunzip';

const CONTENT = Buffer.from(Array.from({ length: 200_000 }, (_, i) => i).join());
const MEMBER = gzipSync(CONTENT, { level: 1 });

async function inflated(member: Buffer) {
  const chunks: Uint8Array[] = [];
  for await (const chunk of gunzip([member.subarray(0, 999), member.subarray(999)])) chunks.push(chunk);
  return chunks;
}

test('gives chunks that stay valid', async () => {
  const chunks = await inflated(MEMBER);
  expect(chunks.length).toBeGreaterThan(1);
  expect(Buffer.concat(chunks).equals(CONTENT)).toBe(true);
});

test('throws for a wrong checksum, and for a member that is cut', async () => {
  const wrong = Buffer.from(MEMBER);
  wrong[wrong.length - 8] ^= 1;
  await expect(inflated(wrong)).rejects.toThrow();
  await expect(inflated(MEMBER.subarray(0, -100))).rejects.toThrow();
});
