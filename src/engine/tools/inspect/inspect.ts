import { sniffBom } from '../../codecs/bom';
import type { Codec } from '../../codecs/codec';
import { loadCodec } from '../../codecs/load';
import { binaryKindOf, SIGNATURE_BYTES } from '../../formats/file-kind';
import { type Progress, readChunks, readHead, type Source } from '../../io';
import type { Problem } from '../../problems/problem';
import type { NewlineCounts } from '../../text/position';
import { formatCodePoint, hex, isInvalidByte, isPrivateUse } from '../../text/strings';
import { type Capacity, capacityOf } from './capacity';
import { Census, type CharacterUse } from './census';
import { decodedChunks } from './decoded';
import type { Hasher, HashName } from './hash-names';
import { type Reading, warningsOf } from './reading';
import { inspectWorkbook, type WorkbookFacts } from './workbook';

export interface InspectJob extends Progress {
  source: Source;
  reading: Reading;
  /** The encodings to try the text in. */
  targets: readonly string[];
  hashes: readonly HashName[];
  createHasher(name: HashName): Hasher;
}

export interface CharacterList {
  /** Counting each use, also of characters past the end of the list. */
  total: number;
  distinct: number;
  listed: { character: string; code: string; count: number; line: number; column: number }[];
}

export interface TextFacts {
  encoding: string;
  /** Code points, without the BOM. */
  characters: number;
  lines: number;
  newlines: NewlineCounts;
  /** The first invalid byte and how many there are. Null if the file is valid in the encoding. */
  invalid: { count: number; offset: number; line: number; column: number } | null;
  invisible: CharacterList;
  privateUse: CharacterList;
  /** Empty if there are invalid bytes, which no encoding holds. */
  capacities: Capacity[];
}

export interface Inspection {
  size: number;
  /** The encoding that the BOM announces. */
  bom: string | null;
  sevenBit: boolean;
  hashes: Partial<Record<HashName, string>>;
  basis: Reading['basis'];
  /** Null if the file is not text. */
  text: TextFacts | null;
  /** HTML or text that is named .xls is both. */
  workbook: WorkbookFacts | null;
  warnings: Problem[];
}

const MAX_LISTED = 1000;
const INVISIBLE =
  /(?![ \r\n])[\p{Cc}\p{Cf}\p{Z}\p{Default_Ignorable_Code_Point}\p{Noncharacter_Code_Point}]/u;

function totalOf(uses: readonly CharacterUse[]): number {
  return uses.reduce((sum, { count }) => sum + count, 0);
}

function listOf(uses: readonly CharacterUse[]): CharacterList {
  const listed = uses.slice(0, MAX_LISTED).map(({ codePoint, ...use }) => ({
    character: String.fromCodePoint(codePoint),
    code: formatCodePoint(codePoint),
    ...use,
  }));
  return { total: totalOf(uses), distinct: uses.length, listed };
}

/** `watched` is read once, in full. Any further pass reads the job's source. */
async function textFacts(job: InspectJob, watched: Source, codec: Codec): Promise<TextFacts> {
  const decoder = codec.createDecoder();
  const census = new Census();
  for await (const units of decodedChunks(watched, decoder, job)) census.add(units);
  const uses = census.uses();
  const bad = uses.find(({ codePoint }) => isInvalidByte(codePoint));
  const readAgain = (): AsyncIterable<Uint16Array> =>
    decodedChunks(job.source, codec.createDecoder(), { signal: job.signal });
  const capacities: Capacity[] = [];
  if (!bad) for (const target of job.targets) capacities.push(await capacityOf(target, uses, readAgain));
  return {
    encoding: codec.info.name,
    characters: totalOf(uses),
    lines: census.lines,
    newlines: census.newlines,
    invalid: bad
      ? {
          count: decoder.invalidCount,
          offset: decoder.firstInvalidOffset,
          line: bad.line,
          column: bad.column,
        }
      : null,
    invisible: listOf(uses.filter(({ codePoint }) => INVISIBLE.test(String.fromCodePoint(codePoint)))),
    privateUse: listOf(uses.filter(({ codePoint }) => isPrivateUse(codePoint))),
    capacities,
  };
}

/** Reports on any file: one that is binary, invalid or of uncertain encoding is no error. */
export async function inspect(job: InspectJob): Promise<Inspection> {
  const { source } = job;
  const head = await readHead(source, SIGNATURE_BYTES);
  const bom = sniffBom(head)?.name ?? null;
  const { workbook, warnings } = await inspectWorkbook(
    source,
    binaryKindOf(head) ? 'auto' : (job.reading.encodings[0] ?? 'auto'),
    job,
  );
  // Some encoding fits nearly any bytes, those of an .xls included.
  const isBinary = workbook && binaryKindOf(head) && job.reading.basis !== 'chosen';
  const reading: Reading = isBinary ? { encodings: [], basis: 'none', warnings: [] } : job.reading;
  const hashers = job.hashes.map((name) => [name, job.createHasher(name)] as const);
  let size = 0;
  let sevenBit = true;
  function see(chunk: Uint8Array): Uint8Array {
    size += chunk.length;
    for (let i = 0; sevenBit && i < chunk.length; i++) sevenBit = chunk[i] < 0x80;
    for (const [, hasher] of hashers) hasher.update(chunk);
    return chunk;
  }
  const watched: Source = {
    name: source.name,
    async *chunks() {
      for await (const chunk of source.chunks()) yield see(chunk);
    },
  };

  const [encoding] = reading.encodings;
  const text = encoding ? await textFacts(job, watched, await loadCodec(encoding)) : null;
  if (!text) for await (const chunk of readChunks(source, job)) see(chunk);
  const digests = hashers.map(([name, hasher]): [HashName, string] => [
    name,
    Array.from(hasher.digest(), (byte) => hex(byte, 2).toLowerCase()).join(''),
  ]);
  warnings.push(...warningsOf(reading, source.name, encoding));
  return {
    size,
    bom,
    sevenBit,
    hashes: Object.fromEntries(digests),
    basis: reading.basis,
    text,
    workbook,
    warnings,
  };
}
