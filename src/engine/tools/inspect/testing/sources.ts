import { execFileSync } from 'node:child_process';
import type { Source } from '../../../io';
import type { SeekableSource } from '../cells';

export function bytesOf(hex: string): Buffer {
  return Buffer.from(hex.replaceAll(' ', ''), 'hex');
}

/** glibc's bytes for a text. */
export function iconv(text: string, encoding: string): Buffer {
  return execFileSync('iconv', ['-f', 'UTF-8', '-t', encoding], { input: text });
}

/** Gives its bytes in small chunks through one reused buffer, as the hosts do. Strings are UTF-8. */
export function chunked(name: string, content: string | Uint8Array, chunkBytes = 1 << 16): Source {
  const bytes = Buffer.from(content);
  return {
    name,
    size: bytes.length,
    *chunks() {
      const buffer = new Uint8Array(chunkBytes);
      for (let at = 0; at < bytes.length; at += chunkBytes) {
        yield buffer.subarray(0, bytes.copy(buffer, 0, at));
      }
    },
  };
}

export function seekable(bytes: Uint8Array): SeekableSource {
  return { size: bytes.length, read: async (start, end) => bytes.subarray(start, end) };
}
