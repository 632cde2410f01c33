import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const CLI = path.join(import.meta.dirname, '../dist/cli/mojimori.js');

/** The best time of each contender, in ms. They take turns, so that a busy moment hits all alike. */
export async function race<Name extends string>(
  contenders: Record<Name, () => unknown>,
  rounds = 7,
  runsPerTurn = 1,
): Promise<Record<Name, number>> {
  const best = {} as Record<Name, number>;
  for (let round = 0; round < rounds; round++) {
    for (const name of (Object.keys(contenders) as Name[]).flatMap((name) =>
      Array<Name>(runsPerTurn).fill(name),
    )) {
      const start = performance.now();
      await contenders[name]();
      best[name] = Math.min(best[name] ?? Infinity, performance.now() - start);
    }
  }
  return best;
}

/** Prints a figure beside its target. A miss makes the suite exit 1. */
export function check(label: string, value: number, bound: '>=' | '<=', target: number, detail = ''): void {
  const met = bound === '>=' ? value >= target : value <= target;
  if (!met) process.exitCode = 1;
  console.log(
    `${met ? 'ok  ' : 'MISS'} ${label}: ${value.toFixed(2)} (target ${bound} ${target})${detail && `  ${detail}`}`,
  );
}

export function ms(time: number): string {
  return `${time.toFixed(time < 100 ? 1 : 0)} ms`;
}

/** A folder that goes when the suite ends. */
export function scratchFolder(): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'mojimori-bench-'));
  process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes `block` over and over, to at least `megabytes`. */
export function writeRepeated(file: string, block: Uint8Array, megabytes: number, header = ''): void {
  const descriptor = fs.openSync(file, 'w');
  fs.writeSync(descriptor, header);
  for (let size = 0; size < megabytes * 1e6; size += block.length) fs.writeSync(descriptor, block);
  fs.fsyncSync(descriptor);
  fs.closeSync(descriptor);
}

/** A folder that does not exist, so that the user's own settings play no part. */
const NO_DATA = path.join(os.tmpdir(), 'mojimori-bench-no-data');
const REPORT_PEAK = path.join(import.meta.dirname, 'report-peak.cjs');

/** Runs the built CLI, and gives its peak resident memory in MB and what it said. */
export function runCli(args: string[], expectedExit = 0): { peakMb: number; stderr: string } {
  // The shell stands between, because a process inherits the peak of the one that it was forked from.
  const result = spawnSync(
    'sh',
    ['-c', '"$@"; exit $?', 'sh', process.execPath, '--require', REPORT_PEAK, CLI, ...args],
    {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      // Where that variable is set, Node parses every certificate before it runs any program.
      env: { ...process.env, LC_ALL: 'C.UTF-8', MOJIMORI_DATA: NO_DATA, NODE_EXTRA_CA_CERTS: undefined },
    },
  );
  const stderr = String(result.stderr);
  if (result.status !== expectedExit)
    throw new Error(`mojimori ${args.join(' ')} ended with ${result.status}: ${stderr}`);
  return { peakMb: (Number(result.output[3]) * 1024) / 1e6, stderr };
}
