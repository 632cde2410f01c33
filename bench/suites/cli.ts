// The CLI, file to file on 300 MB and 1 GB, beside glibc's iconv.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { contest, converting } from '../commands';
import { scratchFolder, writeRepeated } from '../measure';
import { rosterRows } from '../roster';

const folder = scratchFolder();
const input = path.join(folder, 'in.csv');
const utf8 = Buffer.from(rosterRows(50_000).join(''));
const cp932 = execFileSync('iconv', ['-f', 'utf-8', '-t', 'cp932'], { input: utf8, maxBuffer: utf8.length });

for (const [megabytes, timesAsFast, rounds] of [
  [300, 2, 5],
  [1000, 2.3, 2],
]) {
  for (const [from, to, block] of [
    ['utf-8', 'cp932', utf8],
    ['cp932', 'utf-8', cp932],
  ] as const) {
    writeRepeated(input, block, megabytes);
    contest({
      label: `${megabytes} MB, ${from} to ${to}`,
      folder,
      ours: converting(input, '--input-encoding', from, '--output-encoding', to),
      peer: (output) => void execFileSync('iconv', ['-f', from, '-t', to, '-o', output, input]),
      peerName: 'iconv',
      target: { timesAsFast },
      rounds,
    });
  }
}
