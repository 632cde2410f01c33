import { execFileSync, spawnSync } from 'node:child_process';
import { TestRunner } from 'vitest';
import { canTestWith } from './programs';

export const hasGlibc = canTestWith(
  'glibc',
  /GLIBC|GNU libc/.test(spawnSync('iconv', ['--version'], { encoding: 'utf8' }).stdout ?? ''),
);

/** Converts with glibc. On a system without it, the test that asks is skipped. */
export function glibcConverts(from: string, to: string, input: string | Uint8Array): Buffer {
  if (!hasGlibc) TestRunner.getCurrentTest()!.context.skip('needs glibc');
  return execFileSync('iconv', ['-f', from, '-t', to], { input });
}
