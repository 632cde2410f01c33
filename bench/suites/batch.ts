// A folder of 1,000 small files, beside a shell loop over glibc's iconv.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { check, ms, race, runCli, scratchFolder } from '../measure';
import { rosterRows } from '../roster';

const FILES = 1000;
const ROWS = 20;
const LOOP = 'mkdir "$2"; for file in "$1"/*; do iconv -f "$3" -t "$4" "$file" > "$2/${file##*/}"; done';

const folder = scratchFolder();
const utf8 = path.join(folder, 'utf-8');
const cp932 = path.join(folder, 'cp932');
fs.mkdirSync(utf8);
for (let file = 0; file < FILES; file++)
  fs.writeFileSync(path.join(utf8, `${file}.csv`), rosterRows(ROWS, 'japanese', file + 1).join(''));
execFileSync('bash', ['-c', LOOP, 'bash', utf8, cp932, 'utf-8', 'cp932']);

let runs = 0;
for (const [input, from, told, to] of [
  [utf8, 'utf-8', 'auto', 'cp932'],
  [cp932, 'cp932', 'cp932', 'utf-8'],
]) {
  // Each run gets a new folder, so that neither pays for replacing files.
  const last = { mojimori: '', iconv: '' };
  const fresh = (name: keyof typeof last): string => (last[name] = path.join(folder, `out-${runs++}`));
  const flags = ['--input-encoding', told, '--output-encoding', to, '--name', '{name}{ext}'];
  const best = await race(
    {
      mojimori: () => runCli(['batch', input, fresh('mojimori'), ...flags]),
      iconv: () => execFileSync('bash', ['-c', LOOP, 'bash', input, fresh('iconv'), from, to]),
    },
    5,
  );
  assert.equal(fs.readdirSync(last.mojimori).length, FILES);
  execFileSync('diff', ['-r', last.mojimori, last.iconv]);
  check(
    `${FILES} files, ${from}${told === 'auto' ? ' (detected)' : ''} to ${to}, times a loop over iconv`,
    best.iconv / best.mojimori,
    '>=',
    3,
    `${ms(best.mojimori)}; iconv ${ms(best.iconv)}`,
  );
}
