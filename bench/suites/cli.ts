// The CLI, file to file on 300 MB, beside glibc's iconv.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { check, ms, race, runCli, scratchFolder, writeRepeated } from '../measure';
import { rosterRows } from '../roster';

const folder = scratchFolder();
const utf8 = Buffer.from(rosterRows(50_000).join(''));
const cp932 = execFileSync('iconv', ['-f', 'utf-8', '-t', 'cp932'], { input: utf8, maxBuffer: utf8.length });

for (const [from, to, block] of [
  ['utf-8', 'cp932', utf8],
  ['cp932', 'utf-8', cp932],
] as const) {
  const input = path.join(folder, 'in.csv');
  writeRepeated(input, block, 300);
  const best = { mojimori: Infinity, iconv: Infinity };
  let peakMb = 0;
  for (let round = 0; round < 7; round++) {
    const [ours, theirs] = [path.join(folder, 'ours.csv'), path.join(folder, 'theirs.csv')];
    const times = await race(
      {
        mojimori: () =>
          (peakMb = Math.max(
            peakMb,
            runCli(['convert', input, ours, '--input-encoding', from, '--output-encoding', to]).peakMb,
          )),
        iconv: () => execFileSync('iconv', ['-f', from, '-t', to, '-o', theirs, input]),
      },
      1,
    );
    assert.equal(spawnSync('cmp', [ours, theirs]).status, 0);
    for (const name of ['mojimori', 'iconv'] as const) best[name] = Math.min(best[name], times[name]);
    // Neither is to pay for replacing a large file.
    for (const file of [ours, theirs]) fs.rmSync(file);
  }
  check(
    `${from} to ${to}, times iconv`,
    best.iconv / best.mojimori,
    '>=',
    1.7,
    `${ms(best.mojimori)}; iconv ${ms(best.iconv)}`,
  );
  check(`${from} to ${to}, peak MB`, peakMb, '<=', 200);
}
