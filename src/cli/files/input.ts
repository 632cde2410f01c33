import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { HEAD_BYTES } from '../../engine/convert/input';
import type { Source } from '../../engine/io';
import { ProblemError } from '../../engine/problems/problem';
import { passwordsFor } from '../passwords';
import { fileError, withFile } from './errors';
import { gunzip } from './gunzip';
import { hasId, type KnownFile } from './identity';
import { PipeReplay } from './pipe-replay';

const CHUNK_BYTES = 1 << 20;
const read = promisify(fs.read);

/** A file or pipe that is open for reading only. */
export interface InputFile extends Source, KnownFile {
  /** Throws if the file is no longer what it was when it was opened. */
  assertUnchanged(): void;
  close(): void;
}

/**
 * Opens a path, or stdin for `-`. A pipe can be read again in full only if `readsAgain`, since that
 * takes a temporary file.
 */
export function openInput(file: string, readsAgain = true): InputFile {
  const isStdin = file === '-';
  const descriptor = isStdin ? 0 : withFile(file, 'read', () => fs.openSync(file, 'r'));
  const stats = fs.fstatSync(descriptor, { bigint: true });
  const name = isStdin ? 'stdin' : path.basename(file);
  if (stats.isDirectory()) {
    fs.closeSync(descriptor);
    throw new ProblemError({ code: 'file-is-folder', file });
  }
  if (isStdin || !stats.isFile()) {
    const stream = isStdin ? process.stdin : fs.createReadStream('', { fd: descriptor });
    const replay = new PipeReplay(name, stream, readsAgain);
    return {
      name,
      ...passwordsFor(file),
      gunzip,
      path: file,
      stats,
      chunks: () => replay.chunks(),
      assertUnchanged: () => {},
      close: () => replay.close(),
    };
  }

  const size = Number(stats.size);
  return {
    name,
    ...passwordsFor(file),
    gunzip,
    size,
    path: file,
    stats,
    chunks: () => readFile(descriptor, size, file),
    assertUnchanged() {
      const now = withFile(file, 'read', () => fs.statSync(file, { bigint: true, throwIfNoEntry: false }));
      const isOther = !now || (hasId(now) && hasId(stats) && now.ino !== stats.ino);
      if (isOther || now.size !== stats.size || now.mtimeNs !== stats.mtimeNs) {
        throw new ProblemError({ code: 'input-changed', file });
      }
    },
    close: () => fs.closeSync(descriptor),
  };
}

/** A file that is open only while it is read, since a job may have more than a process may keep open. */
export function openBriefly(file: string): InputFile {
  const input = openInput(file);
  if (input.size === undefined) return input;
  input.close();
  return {
    ...input,
    async *chunks() {
      const again = openInput(file);
      try {
        yield* again.chunks();
      } finally {
        again.close();
      }
    },
    close: () => {},
  };
}

/** Runs `work` on an input and closes it. */
export async function withInput<Result>(
  file: string,
  work: (input: InputFile) => Promise<Result>,
  readsAgain = true,
): Promise<Result> {
  const input = openInput(file, readsAgain);
  try {
    return await work(input);
  } finally {
    input.close();
  }
}

/** The next chunk is read on another thread while the caller works on this one. */
async function* readFile(descriptor: number, size: number, file: string): AsyncGenerator<Uint8Array> {
  let buffer = Buffer.allocUnsafe(Math.min(HEAD_BYTES, size + 1));
  const readNow = (position: number): number =>
    withFile(file, 'read', () => fs.readSync(descriptor, buffer, 0, buffer.length, position));
  // Most readers want only the head, so nothing is read ahead of it.
  const headLength = readNow(0);
  yield new Uint8Array(buffer.buffer, buffer.byteOffset, headLength);
  if (headLength === size && size < buffer.length) return;
  buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let spare = Buffer.allocUnsafe(CHUNK_BYTES);
  let length = readNow(headLength);
  for (let position = headLength + length; length > 0; position += length) {
    const next = read(descriptor, spare, 0, spare.length, position).catch((error) =>
      fileError(error, file, 'read'),
    );
    try {
      yield new Uint8Array(buffer.buffer, buffer.byteOffset, length);
    } finally {
      // The descriptor must not be closed under a read that is still running.
      await next;
    }
    const result = await next;
    if (result instanceof ProblemError) throw result;
    length = result.bytesRead;
    [buffer, spare] = [spare, buffer];
  }
}
