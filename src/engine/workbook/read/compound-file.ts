import { CFB } from 'xlsx';
import { damaged, truncated, unknownKind } from './book';
import { uint16At } from './bytes';
import { isBegin } from './xls-records';

interface Entry {
  type: number;
  size: number;
  content?: ArrayLike<number>;
}

interface CompoundFiles {
  read(bytes: Uint8Array, options: { type: 'array' }): { FullPaths: string[]; FileIndex: Entry[] };
}

/** What a compound file holds: the records of an .xls, or the ZIP of a later workbook, encrypted. */
export type Contents = { records: Uint8Array } | { encryptedZip: Uint8Array; info: Uint8Array | undefined };

const STREAM = 2;
const SECTOR_BYTES = 512;

export function readCompoundFile(file: string, bytes: Uint8Array): Contents {
  const isCut = bytes.length % SECTOR_BYTES !== 0;
  let container;
  try {
    container = (CFB as CompoundFiles).read(bytes, { type: 'array' });
  } catch {
    throw isCut ? truncated(file) : damaged(file);
  }
  // Those further down belong to embedded objects, such as a sheet within a Word document.
  const streams = new Map<string, Entry>();
  for (const [index, entry] of container.FileIndex.entries()) {
    const path = container.FullPaths[index].split('/');
    if (entry.type === STREAM && path.length === 2) streams.set(path[1].toLowerCase(), entry);
  }
  function contentOf({ content = [], size }: Entry): Uint8Array {
    // Some writers overstate a size. What the stream holds shows whether it is whole.
    if (isCut && content.length < size) throw truncated(file);
    return content instanceof Uint8Array ? content : Uint8Array.from(content);
  }

  const [zip, info] = [streams.get('encryptedpackage'), streams.get('encryptioninfo')];
  if (zip) return { encryptedZip: contentOf(zip), info: info && contentOf(info) };
  const records =
    streams.get('workbook') ??
    streams.get('book') ??
    [...streams.values()].find(({ content = [] }) => isBegin(uint16At(content as Uint8Array, 0)));
  if (!records) throw isCut ? truncated(file) : unknownKind(file);
  return { records: contentOf(records) };
}
