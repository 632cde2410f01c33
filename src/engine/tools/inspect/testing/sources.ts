import { execFileSync } from 'node:child_process';
import type { SeekableSource } from '../cells';

/** glibc's bytes for a text. */
export function iconv(text: string, encoding: string): Buffer {
  return execFileSync('iconv', ['-f', 'UTF-8', '-t', encoding], { input: text });
}

export function seekable(bytes: Uint8Array): SeekableSource {
  return { size: bytes.length, read: async (start, end) => bytes.subarray(start, end) };
}
