/**
 * Reads a ZIP that is not trusted. The readers of fflate and SheetJS believe the stated sizes and check no
 * CRC, so only inflaters are taken from elsewhere. Offsets are those of PKWARE's APPNOTE.
 */
import { Inflate } from 'fflate';
import { type Gunzip, type Progress, throwIfCancelled } from '../io';
import { crc32 } from './crc';
import { asGzip, gunzipNatively } from './native-inflate';

export interface ZipEntry {
  /** As stored. Writers seldom say in which encoding. */
  readonly name: Uint8Array;
  readonly encrypted: boolean;
  readonly method: 'stored' | 'deflated' | 'other';
  /** Unpacked, as stated. Reading gives no more than this. */
  readonly size: number;
  readonly crc: number;
  readonly packed: Uint8Array;
}

export type ZipFault = 'truncated' | 'damaged' | 'too-large' | 'too-many';

export interface ZipPolicy {
  /** For all entries together, both as stated and as they turn out. */
  maxUnpackedBytes: number;
  maxEntries?: number;
  /** Also refuses what no CRC covers: names whose two copies differ, a wrong count, overlapping entries. */
  strict?: boolean;
  /** The error to throw, in the terms of what the ZIP holds. */
  errorFor(fault: ZipFault, entry?: ZipEntry): Error;
}

const SIGNATURE = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 };
const METHODS: Record<number, ZipEntry['method'] | undefined> = { 0: 'stored', 8: 'deflated' };
const ENCRYPTED_FLAG = 1;
const ZIP64_FIELD = 1;
const IN_ZIP64_FIELD = 0xffffffff;
/** Deflate expands up to 1,032 times, so a chunk has about 16 MiB at most. */
const STEP_BYTES = 1 << 14;
/** Below this size, starting the host's inflater takes longer than it saves. */
const NATIVE_BYTES = 1 << 18;
/** How far an entry is followed past its stated size. */
const MAX_OVERRUN_BYTES = 1 << 29;

/** Throws a RangeError for damage, as a read past the end does. */
function listEntries(zip: Uint8Array, policy: ZipPolicy): ZipEntry[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));

  // The end record has 22 bytes, and a comment of up to 65,535 after them.
  let end = zip.length - 22;
  const earliest = Math.max(0, end - 0xffff);
  while (end >= earliest && u32(end) !== SIGNATURE.end) end--;
  if (end < earliest) throw policy.errorFor('truncated');
  const end64 = end >= 20 && u32(end - 20) === SIGNATURE.locator64 ? u64(end - 12) : undefined;
  const count = end64 === undefined ? u16(end + 10) : u64(end64 + 32);
  let at = end64 === undefined ? u32(end + 16) : u64(end64 + 48);
  if (count > (policy.maxEntries ?? Infinity)) throw policy.errorFor('too-many');

  const entries: ZipEntry[] = [];
  while (entries.length < count) {
    if (u32(at) !== SIGNATURE.central) throw new RangeError();
    const extra = at + 46 + u16(at + 28);
    const extraEnd = extra + u16(at + 30);
    let field = extra;
    while (field + 4 <= extraEnd && u16(field) !== ZIP64_FIELD) field += 4 + u16(field + 2);
    let wideValues = 0;
    const [size, packedSize, local] = [u32(at + 24), u32(at + 20), u32(at + 42)].map((value) =>
      value === IN_ZIP64_FIELD ? u64(field + 4 + 8 * wideValues++) : value,
    );
    const name = zip.subarray(at + 46, extra);
    const localName = zip.subarray(local + 30, local + 30 + u16(local + 26));
    if (policy.strict && (u32(local) !== SIGNATURE.local || localName.join() !== name.join()))
      throw new RangeError();
    const start = local + 30 + u16(local + 26) + u16(local + 28);
    entries.push({
      name,
      encrypted: (u16(at + 8) & ENCRYPTED_FLAG) !== 0,
      method: METHODS[u16(at + 10)] ?? 'other',
      size,
      crc: u32(at + 16),
      packed: zip.subarray(start, start + packedSize),
    });
    at = extraEnd + u16(at + 32);
  }
  if (policy.strict && u32(at) === SIGNATURE.central) throw new RangeError();
  return entries;
}

export class ZipReader {
  readonly entries: readonly ZipEntry[];
  /** The most that each entry has given, so that a second reading does not count against the limit. */
  private readonly counted = new Map<ZipEntry, number>();
  private unpackedBytes = 0;

  constructor(
    zip: Uint8Array,
    private readonly policy: ZipPolicy,
    private readonly gunzip: Gunzip = gunzipNatively,
  ) {
    try {
      this.entries = listEntries(zip, policy);
    } catch (error) {
      throw error instanceof RangeError ? policy.errorFor('damaged') : error;
    }
    if (this.entries.reduce((sum, { size }) => sum + size, 0) > policy.maxUnpackedBytes)
      throw policy.errorFor('too-large');
    if (policy.strict && this.entries.reduce((sum, { packed }) => sum + packed.length, 0) > zip.length)
      throw policy.errorFor('damaged');
  }

  /**
   * An entry's content from its start, each time it is called. The size and the CRC are checked after the
   * last chunk, so nothing made of the chunks may be trusted before then.
   */
  *chunks(entry: ZipEntry, progress: Progress = {}): Generator<Uint8Array> {
    let length = 0;
    let crc = 0;
    for (const chunk of this.unpack(entry)) {
      throwIfCancelled(progress);
      this.count(entry, (length += chunk.length));
      // Going on tells a bomb that understates its size from mere damage.
      if (length > entry.size + MAX_OVERRUN_BYTES) break;
      if (length > entry.size) continue;
      crc = crc32(chunk, crc);
      if (chunk.length > 0) yield chunk;
    }
    if (length !== entry.size || crc !== entry.crc) throw this.policy.errorFor('damaged', entry);
  }

  /** The same as `chunks`, and several times as fast for a large entry. */
  async *stream(entry: ZipEntry, progress: Progress = {}): AsyncGenerator<Uint8Array> {
    let given = 0;
    if (entry.method === 'deflated' && entry.size >= NATIVE_BYTES) {
      try {
        for await (const chunk of this.gunzip(asGzip(entry.packed, entry.crc, entry.size))) {
          throwIfCancelled(progress);
          if (given + chunk.length > entry.size) throw new RangeError();
          given += chunk.length;
          yield chunk;
        }
        if (given === entry.size) return;
      } catch {
        // Hosts differ in what they refuse, so the verdict is left to `chunks`.
        throwIfCancelled(progress);
      }
    }
    for (const chunk of this.chunks(entry, progress)) {
      if (given < chunk.length) yield chunk.subarray(given);
      given = Math.max(0, given - chunk.length);
    }
  }

  /** An entry's whole content, checked. */
  read(entry: ZipEntry, progress?: Progress): Uint8Array {
    const content = new Uint8Array(entry.size);
    let length = 0;
    for (const chunk of this.chunks(entry, progress)) {
      content.set(chunk, length);
      length += chunk.length;
    }
    return content;
  }

  /** Checks an entry and keeps none of it. */
  check(entry: ZipEntry, progress?: Progress): void {
    const chunks = this.chunks(entry, progress);
    while (!chunks.next().done);
  }

  private *unpack(entry: ZipEntry): Generator<Uint8Array> {
    const { method, packed } = entry;
    const ready: Uint8Array[] = [];
    const inflate = method === 'stored' ? undefined : new Inflate((chunk) => ready.push(chunk));
    for (let at = 0; at < packed.length; at += STEP_BYTES) {
      const piece = packed.subarray(at, at + STEP_BYTES);
      try {
        if (inflate) inflate.push(piece, at + STEP_BYTES >= packed.length);
        else ready.push(piece);
      } catch {
        throw this.policy.errorFor('damaged', entry);
      }
      yield* ready.splice(0);
    }
  }

  private count(entry: ZipEntry, length: number): void {
    const more = length - (this.counted.get(entry) ?? 0);
    if (more > 0) {
      this.counted.set(entry, length);
      this.unpackedBytes += more;
    }
    if (this.unpackedBytes > this.policy.maxUnpackedBytes) throw this.policy.errorFor('too-large');
  }
}
