import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import type { ByteSink } from '../../engine/io';
import { say, t } from '../terminal';
import { fileError, withFile } from './errors';
import { temporaryName } from './temporary-name';
import { writeAll } from './write-all';
import { WriteBehind } from './write-behind';

const unfinished = new Set<PendingFile>();
let watchesSignals = false;

function cleanUpOnExit(): void {
  if (watchesSignals) return;
  watchesSignals = true;
  process.on('exit', () => unfinished.forEach((file) => file.discard()));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      // A command that listens too ends itself in good order.
      if (process.listenerCount(signal) > 1) return;
      say('', t('problem.cancelled'));
      process.exit(128 + os.constants.signals[signal]);
    });
  }
}

export function statIfExists(file: string): fs.BigIntStats | undefined {
  return withFile(file, 'write', () =>
    file === '-'
      ? fs.fstatSync(1, { bigint: true })
      : fs.statSync(file, { bigint: true, throwIfNoEntry: false }),
  );
}

/** Whether a path is stdout, a pipe or a device, which is written to as it is and never replaced. */
export function isStream(file: string, stats = statIfExists(file)): boolean {
  return file === '-' || (stats !== undefined && !stats.isFile() && !stats.isDirectory());
}

/**
 * An output that is either complete or absent: it is written under a temporary name beside its place,
 * and renamed by `commit`. Nothing is created before the first `write` or `commit`.
 */
export class PendingFile {
  /** Whether a file had its name when the writing began. */
  replaces = false;
  private started = false;
  private writer: Pick<WriteBehind, 'write' | 'close'> | undefined;
  private move: { from: string; to: string } | undefined;

  /** `-` is stdout. */
  constructor(readonly path: string) {}

  readonly write: ByteSink = (bytes) =>
    withFile(this.path, 'write', () => (this.writer ??= this.open()).write(bytes));

  /** Ends the writing, and gives the path from which the bytes can be read back before `commit`. */
  async finish(): Promise<string | undefined> {
    if (!this.started) this.write(new Uint8Array(0));
    await this.close().catch((error) => Promise.reject(fileError(error, this.path, 'write')));
    return this.move?.from;
  }

  async commit(): Promise<void> {
    await this.finish();
    withFile(this.path, 'write', () => this.move && fs.renameSync(this.move.from, this.move.to));
    this.move = undefined;
    unfinished.delete(this);
  }

  /** Does nothing after `commit`. */
  discard(): void {
    // The failure that led here is the one to report.
    this.close().catch(() => {});
    if (this.move) fs.rmSync(this.move.from, { force: true });
    this.move = undefined;
    unfinished.delete(this);
  }

  private open(): Pick<WriteBehind, 'write' | 'close'> {
    this.started = true;
    if (this.path === '-') return { write: (bytes) => writeAll(1, bytes), close: async () => {} };
    const existing = statIfExists(this.path);
    if (isStream(this.path, existing)) {
      const descriptor = fs.openSync(this.path, 'w');
      return { write: (bytes) => writeAll(descriptor, bytes), close: () => promisify(fs.close)(descriptor) };
    }
    cleanUpOnExit();
    this.replaces = existing !== undefined;
    const to = existing ? fs.realpathSync(this.path) : this.path;
    const from = path.join(path.dirname(to), temporaryName());
    // A replaced file keeps its permissions, so a private file stays private.
    const descriptor = fs.openSync(from, 'wx', existing ? Number(existing.mode) & 0o777 : 0o666);
    this.move = { from, to };
    unfinished.add(this);
    return new WriteBehind(descriptor);
  }

  private async close(): Promise<void> {
    const { writer } = this;
    this.writer = undefined;
    await writer?.close();
  }
}
