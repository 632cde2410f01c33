import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import type { ByteSink, Source } from '../../engine/io';
import type { StagedFile } from '../../jobs/files';
import { say, t } from '../terminal';
import { type Access, accessOf, createFile, isStream, statIfExists, tidyAway } from './disk';
import { fileError, withFile } from './errors';
import { realPath } from './identity';
import { openBriefly } from './input';
import { temporaryName } from './temporary-name';
import { writeAll } from './write-all';
import { WriteBehind } from './write-behind';

const unfinished = new Set<PendingFile>();
let watchesSignals = false;

function cleanUpOnExit(): void {
  if (watchesSignals) return;
  watchesSignals = true;
  process.on('exit', () => unfinished.forEach((file) => file.removeTemporary()));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      // A command that listens too ends itself in good order.
      if (process.listenerCount(signal) > 1) return;
      say('', t('problem.cancelled'));
      process.exit(128 + os.constants.signals[signal]);
    });
  }
}

/**
 * A file that is written under a temporary name beside its place, until `swap` gives it its own. Nothing is
 * created before the first `write` or `close`, and nothing stays open after `close`.
 */
export class PendingFile implements StagedFile {
  dropped = false;
  /** Undefined for a stream, which gets its bytes at once. */
  move: { from: string; to: string } | undefined;
  private writer: Pick<WriteBehind, 'write' | 'close'> | undefined;
  private closing: Promise<void> | undefined;

  /** `-` is stdout. A file that is replaced keeps its own access. */
  constructor(
    readonly name: string,
    private readonly access: Access,
  ) {}

  readonly write: ByteSink = (bytes) =>
    withFile(this.name, 'write', () => {
      if (this.closing) throw new Error('written after its end');
      (this.writer ??= this.open()).write(bytes);
    });

  async close(): Promise<void> {
    if (!this.closing && !this.writer) this.write(new Uint8Array(0));
    await this.endWriting().catch((error) => Promise.reject(fileError(error, this.name, 'write')));
  }

  /** Not for a stream, whose bytes are gone. */
  async readBack(): Promise<Source> {
    await this.close();
    return openBriefly(this.move!.from);
  }

  async drop(): Promise<void> {
    this.dropped = true;
    // The failure that led here is the one to report.
    await this.endWriting().catch(() => {});
    this.removeTemporary();
  }

  removeTemporary(): void {
    if (unfinished.delete(this)) tidyAway(this.move!.from);
  }

  markCommitted(): void {
    unfinished.delete(this);
  }

  private open(): Pick<WriteBehind, 'write' | 'close'> {
    if (this.name === '-') return { write: (bytes) => writeAll(1, bytes), close: async () => {} };
    const existing = statIfExists(this.name);
    if (isStream(this.name, existing)) {
      const descriptor = fs.openSync(this.name, 'w');
      return { write: (bytes) => writeAll(descriptor, bytes), close: () => promisify(fs.close)(descriptor) };
    }
    cleanUpOnExit();
    const to = existing ? realPath(this.name) : this.name;
    // Joining would resolve a `..` as if no link came before it.
    const from = to.slice(0, -path.basename(to).length) + temporaryName();
    const descriptor = createFile(from, existing ? accessOf(existing) : this.access);
    this.move = { from, to };
    unfinished.add(this);
    return new WriteBehind(descriptor, existing !== undefined);
  }

  private endWriting(): Promise<void> {
    this.closing ??= this.writer?.close() ?? Promise.resolve();
    this.writer = undefined;
    return this.closing;
  }
}
