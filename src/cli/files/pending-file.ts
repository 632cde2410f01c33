import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { ByteSink } from '../../engine/io';
import { say, t } from '../terminal';
import { withFile } from './errors';
import { writeAll } from './write-all';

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
  private descriptor: number | undefined;
  private move: { from: string; to: string } | undefined;

  /** `-` is stdout. */
  constructor(readonly path: string) {}

  /** Whether anything was written. */
  started = false;

  readonly write: ByteSink = (bytes) => withFile(this.path, 'write', () => writeAll(this.open(), bytes));

  /** Ends the writing, and gives the path from which the bytes can be read back before `commit`. */
  finish(): string | undefined {
    withFile(this.path, 'write', () => {
      if (!this.started) this.open();
      this.close();
    });
    return this.move?.from;
  }

  commit(): void {
    this.finish();
    withFile(this.path, 'write', () => this.move && fs.renameSync(this.move.from, this.move.to));
    this.move = undefined;
    unfinished.delete(this);
  }

  /** Does nothing after `commit`. */
  discard(): void {
    try {
      this.close();
    } catch {
      // The failure that led here is the one to report.
    }
    if (this.move) fs.rmSync(this.move.from, { force: true });
    this.move = undefined;
    unfinished.delete(this);
  }

  private open(): number {
    if (this.descriptor !== undefined) return this.descriptor;
    this.started = true;
    const existing = statIfExists(this.path);
    if (isStream(this.path, existing))
      return (this.descriptor = this.path === '-' ? 1 : fs.openSync(this.path, 'w'));
    cleanUpOnExit();
    const to = existing ? fs.realpathSync(this.path) : this.path;
    const from = path.join(path.dirname(to), `.mojimori-${randomBytes(6).toString('hex')}.tmp`);
    // A replaced file keeps its permissions, so a private file stays private.
    this.descriptor = fs.openSync(from, 'wx', existing ? Number(existing.mode) & 0o777 : 0o666);
    this.move = { from, to };
    unfinished.add(this);
    return this.descriptor;
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined && this.path !== '-') fs.closeSync(descriptor);
  }
}
