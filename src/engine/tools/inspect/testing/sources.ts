import iconvLite from 'iconv-lite';
import { glibcConverts, hasGlibc } from '../../../testing/glibc';
import type { SeekableSource } from '../cells';

/** glibc's bytes for a text, or iconv-lite's on a system without it. */
export function iconv(text: string, encoding: string): Buffer {
  if (!hasGlibc && iconvLite.encodingExists(encoding)) return iconvLite.encode(text, encoding);
  return glibcConverts('UTF-8', encoding, text);
}

export function seekable(bytes: Uint8Array): SeekableSource {
  return { size: bytes.length, read: async (start, end) => bytes.subarray(start, end) };
}
