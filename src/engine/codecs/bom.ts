import type { EncodingInfo } from './codec';
import { leavesByteOrderOpen, requireEncoding, requireInputEncoding } from './registry';

/** UTF-32LE's mark begins with UTF-16LE's, so it goes first. */
const MARKED = ['utf-8-bom', 'utf-32le', 'utf-32be', 'utf-16le', 'utf-16be'].map(requireEncoding);

function startsWithBom(head: Uint8Array, info: EncodingInfo): boolean {
  return info.bom?.every((byte, i) => head[i] === byte) ?? false;
}

/** The encoding that a file's first four bytes announce. */
export function sniffBom(head: Uint8Array): EncodingInfo | undefined {
  return MARKED.find((info) => startsWithBom(head, info));
}

/** Like `requireInputEncoding`, but `utf-16` and `utf-32` go by the BOM, and are little-endian without one. */
export function resolveByBom(name: string, head: Uint8Array): EncodingInfo {
  const info = requireInputEncoding(name);
  if (!leavesByteOrderOpen(name)) return info;
  const bigEndian = requireEncoding(info.name.replace('le', 'be'));
  return startsWithBom(head, bigEndian) ? bigEndian : info;
}
