/**
 * Unpacks a workbook's ZIP. SheetJS and fflate's `unzipSync` trust the declared sizes and check no CRC, so
 * they would neither keep the size limit nor notice a damaged sheet.
 */
import { Inflate } from 'fflate';
import { type Progress, throwIfCancelled } from '../../io';
import { ProblemError } from '../../problems/problem';
import { damaged, MAX_UNPACKED_MIB, parsing, tooLarge } from './book';

/** The XML files of a package, by their paths in lower case. */
export type Parts = Map<string, Uint8Array>;

interface Entry {
  name: string;
  encrypted: boolean;
  stored: boolean;
  crc: number;
  size: number;
  packed: Uint8Array;
}

const END_SIGNATURE = 0x06054b50;
const ZIP64_LOCATOR_SIGNATURE = 0x07064b50;
const ENTRY_SIGNATURE = 0x02014b50;
const SEE_ZIP64 = 0xffffffff;
/** Deflate expands about 1,000 times at most, so one step passes the limit by 16 MiB at most. */
const STEP_BYTES = 1 << 14;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function continueCrc(crc: number, bytes: Uint8Array): number {
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[i]) & 0xff];
  return crc;
}

function listEntries(file: string, zip: Uint8Array): Entry[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));
  // The end record has 22 bytes, and a comment of up to 65,535 after them.
  let end = zip.length - 22;
  const earliest = Math.max(0, end - 0xffff);
  while (end >= earliest && u32(end) !== END_SIGNATURE) end--;
  if (end < earliest) throw new ProblemError({ code: 'workbook-truncated', file });
  const end64 = end >= 20 && u32(end - 20) === ZIP64_LOCATOR_SIGNATURE ? u64(end - 12) : undefined;
  const count = end64 === undefined ? u16(end + 10) : u64(end64 + 32);
  let at = end64 === undefined ? u32(end + 16) : u64(end64 + 48);

  const entries: Entry[] = [];
  while (entries.length < count) {
    if (u32(at) !== ENTRY_SIGNATURE) throw damaged(file);
    const extraStart = at + 46 + u16(at + 28);
    const extraEnd = extraStart + u16(at + 30);
    let extra = extraStart;
    while (extra + 4 <= extraEnd && u16(extra) !== 1) extra += 4 + u16(extra + 2);
    let nextWide = 0;
    const [size, packedSize, header] = [u32(at + 24), u32(at + 20), u32(at + 42)].map((value) =>
      value === SEE_ZIP64 ? u64(extra + 4 + 8 * nextWide++) : value,
    );
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    entries.push({
      name: new TextDecoder().decode(zip.subarray(at + 46, extraStart)).replaceAll('\\', '/'),
      encrypted: (u16(at + 8) & 1) === 1,
      stored: u16(at + 10) === 0,
      crc: u32(at + 16),
      size,
      packed: zip.subarray(start, start + packedSize),
    });
    at = extraEnd + u16(at + 32);
  }
  return entries;
}

export function unzip(file: string, zip: Uint8Array, progress: Progress): Parts {
  const entries = parsing(file, '', () => listEntries(file, zip));
  if (entries.some(({ encrypted }) => encrypted))
    throw new ProblemError({ code: 'workbook-encrypted', file });
  let room = MAX_UNPACKED_MIB << 20;
  if (entries.reduce((sum, { size }) => sum + size, 0) > room) throw tooLarge(file);

  const parts: Parts = new Map();
  for (const { name, stored, crc, size, packed } of entries) {
    const content = /\.(xml|rels)$/i.test(name) ? new Uint8Array(size) : undefined;
    let length = 0;
    let realCrc = -1;
    const take = (bytes: Uint8Array): void => {
      if ((room -= bytes.length) < 0) throw tooLarge(file);
      if ((length += bytes.length) > size) return;
      content?.set(bytes, length - bytes.length);
      realCrc = continueCrc(realCrc, bytes);
    };
    parsing(file, name, () => {
      if (stored) return take(packed);
      const inflate = new Inflate(take);
      for (let at = 0; at < packed.length; at += STEP_BYTES) {
        throwIfCancelled(progress);
        inflate.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
      }
    });
    if (length !== size || ~realCrc >>> 0 !== crc) throw damaged(file, name);
    if (content) parts.set(name.replace(/^\//, '').toLowerCase(), content);
  }
  return parts;
}
