import { damaged, truncated, unknownKind } from './book';
import { uint16At } from './bytes';
import { type Stream, topStreamsOf } from './compound-streams';
import { isBegin } from './xls-records';

/** What a compound file holds: the records of an .xls, or the ZIP of a later workbook, encrypted. */
export type Contents = { records: Uint8Array } | { encryptedZip: Uint8Array; info: Uint8Array | undefined };

const SECTOR_BYTES = 512;

function contentsOf(bytes: Uint8Array, isCut: boolean): Contents | undefined {
  const streams = topStreamsOf(bytes);
  const named = (wanted: string): Stream | undefined =>
    streams.find(({ name }) => name.toLowerCase() === wanted);
  function whole(stream: Stream): Uint8Array {
    const content = stream.read();
    if (isCut && content.length < stream.size) throw new Error('A stream is cut.');
    return content;
  }
  const [zip, info] = [named('encryptedpackage'), named('encryptioninfo')];
  if (zip) return { encryptedZip: whole(zip), info: info && whole(info) };
  const records =
    named('workbook') ?? named('book') ?? streams.find((stream) => isBegin(uint16At(stream.read(), 0)));
  return records && { records: whole(records) };
}

export function readCompoundFile(file: string, bytes: Uint8Array): Contents {
  const isCut = bytes.length % SECTOR_BYTES !== 0;
  let contents;
  try {
    contents = contentsOf(bytes, isCut);
  } catch {
    throw isCut ? truncated(file) : damaged(file);
  }
  if (!contents) throw isCut ? truncated(file) : unknownKind(file);
  return contents;
}
