/** Tables that are taken down from what another program reads. */
import { execFileSync } from 'node:child_process';
import type { Definition, Mapping } from './definition';

export type Reading = readonly [code: number, text: string];

export function outputOf(program: string, args: string[], input: string | Uint8Array): string {
  return execFileSync(program, args, { input, encoding: 'utf8', maxBuffer: 1 << 26 });
}

/** Sorts readings into single code points and sequences. Empty text stands for an unassigned code. */
export function fromReadings(readings: readonly Reading[]): Pick<Definition, 'writes' | 'sequences'> {
  const sequences = readings.filter(([, text]) => [...text].length > 1);
  return {
    writes: readings
      .filter(([, text]) => [...text].length === 1)
      .map(([code, text]): Mapping => [code, text.codePointAt(0)!]),
    sequences: sequences.length > 0 ? sequences : undefined,
  };
}

/** Every two-byte code whose bytes both lie in the range. */
export function square(first: number, last: number): number[] {
  const side = last - first + 1;
  return Array.from(
    { length: side * side },
    (_, i) => ((first + Math.floor(i / side)) << 8) | (first + (i % side)),
  );
}
