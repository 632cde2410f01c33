/**
 * Reads a small ZIP that is not trusted. fflate's own reader believes the stated sizes, checks no CRC and
 * takes unflagged names as Latin-1, so only its inflater is used. Offsets are those of PKWARE's APPNOTE.
 */
import { Inflate } from 'fflate';
import { loadCodec } from '../engine/codecs/load';
import { decodeAll } from '../engine/codecs/whole';
import { ByteCollector } from '../engine/io';
import { ProblemError } from '../engine/problems/problem';
import { isWellFormed } from './rule-file-text';

const MAX_MEBIBYTES = 64;
const MAX_ENTRIES = 1000;
/** Deflate expands up to 1,032 times, so one piece passes the limit by 4 MiB at most. */
const PIECE_BYTES = 4096;

const SIGNATURE = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 };
const STORED = 0;
const DEFLATED = 8;
const ENCRYPTED_FLAG = 1;
const ZIP64_FIELD = 1;
const IN_ZIP64_FIELD = 0xffffffff;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

interface Entry {
  name: Uint8Array;
  flags: number;
  method: number;
  crc: number;
  size: number;
  packed: Uint8Array;
}

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function checkZipLimits(file: string, unpackedBytes: number, entries = 0): void {
  if (entries > MAX_ENTRIES)
    throw new ProblemError({ code: 'settings-zip-too-many', file, limit: MAX_ENTRIES });
  if (unpackedBytes > MAX_MEBIBYTES << 20)
    throw new ProblemError({ code: 'settings-zip-too-large', file, mebibytes: MAX_MEBIBYTES });
}

/** Refuses an archive before it is read. Its headers may add 1 MiB to what it holds. */
export function checkZipFileSize(file: string, size: number): void {
  checkZipLimits(file, size - (1 << 20));
}

function listEntries(file: string, bytes: Uint8Array): Entry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));

  let end = bytes.length - 22;
  // Up to 64 KiB of comment follow the end record.
  while (u32(end) !== SIGNATURE.end) if (--end < bytes.length - 22 - 0xffff) throw new RangeError();
  const end64 = end >= 20 && u32(end - 20) === SIGNATURE.locator64 ? u64(end - 12) : undefined;
  const count = end64 === undefined ? u16(end + 10) : u64(end64 + 32);
  let at = end64 === undefined ? u32(end + 16) : u64(end64 + 48);
  checkZipLimits(file, 0, count);

  const entries = Array.from({ length: count }, () => {
    if (u32(at) !== SIGNATURE.central) throw new RangeError();
    const extra = at + 46 + u16(at + 28);
    const extraEnd = extra + u16(at + 30);
    let field = extra;
    while (field + 4 <= extraEnd && u16(field) !== ZIP64_FIELD) field += 4 + u16(field + 2);
    let wideValues = 0;
    const [size, packedSize, local] = [u32(at + 24), u32(at + 20), u32(at + 42)].map((value) =>
      value === IN_ZIP64_FIELD ? u64(field + 4 + 8 * wideValues++) : value,
    );
    if (u32(local) !== SIGNATURE.local) throw new RangeError();
    const start = local + 30 + u16(local + 26) + u16(local + 28);
    const entry = {
      name: bytes.subarray(at + 46, extra),
      flags: u16(at + 8),
      method: u16(at + 10),
      crc: u32(at + 16),
      size,
      packed: bytes.subarray(start, start + packedSize),
    };
    // No CRC covers the name, but it is stored twice.
    const localName = bytes.subarray(local + 30, local + 30 + u16(local + 26));
    if (localName.join() !== entry.name.join()) throw new RangeError();
    at = extraEnd + u16(at + 32);
    return entry;
  });
  if (u32(at) === SIGNATURE.central) throw new RangeError();
  return entries;
}

/** macOS writes UTF-8 without saying so, and Japanese Windows writes cp932. */
async function pathOf(file: string, { name }: Entry): Promise<string> {
  const utf8 = decodeAll(await loadCodec('utf-8'), name);
  const text = isWellFormed(utf8) ? utf8 : decodeAll(await loadCodec('cp932'), name);
  // Only now, since the second byte of 表 or ソ is that of a backslash.
  const path = text.replaceAll('\\', '/').normalize('NFC');
  if (/^\/|^[a-z]:|(^|\/)\.\.[. ]*(\/|$)/i.test(path))
    throw new ProblemError({ code: 'settings-zip-outside', file, entry: text });
  return path.replace(/^(\.\/)+/, '');
}

function unpack({ method, packed }: Entry, count: (bytes: number) => void): Uint8Array {
  const unpacked = new ByteCollector();
  const keep = (chunk: Uint8Array): void => {
    count(chunk.length);
    unpacked.write(chunk);
  };
  const inflate = new Inflate(keep);
  for (let at = 0; at < packed.length; at += PIECE_BYTES) {
    const piece = packed.subarray(at, at + PIECE_BYTES);
    if (method === STORED) keep(piece);
    else inflate.push(piece, at + PIECE_BYTES >= packed.length);
  }
  return unpacked.bytes();
}

/** Every file, by its path with `/` between folders. */
export async function readZip(
  file: string,
  bytes: Uint8Array,
): Promise<[path: string, content: Uint8Array][]> {
  let path = '';
  try {
    const entries = listEntries(file, bytes);
    const total = (sizeOf: (entry: Entry) => number): number =>
      entries.reduce((sum, entry) => sum + sizeOf(entry), 0);
    checkZipLimits(
      file,
      total(({ size }) => size),
    );
    // Entries that overlap would have the same bytes inflated again and again.
    if (total(({ packed }) => packed.length) > bytes.length) throw new RangeError();
    const files: [string, Uint8Array][] = [];
    let unpackedBytes = 0;
    for (const entry of entries) {
      path = await pathOf(file, entry);
      if (entry.flags & ENCRYPTED_FLAG || ![STORED, DEFLATED].includes(entry.method))
        throw new ProblemError({ code: 'settings-zip-locked', file });
      const content = unpack(entry, (length) => checkZipLimits(file, (unpackedBytes += length)));
      if (content.length !== entry.size || crc32(content) !== entry.crc) throw new RangeError();
      if (path !== '' && !path.endsWith('/')) files.push([path, content]);
    }
    return files;
  } catch (error) {
    // A read past the end and a bad deflate stream arrive here too.
    throw error instanceof ProblemError
      ? error
      : new ProblemError({ code: 'settings-zip-damaged', file, entry: path });
  }
}
