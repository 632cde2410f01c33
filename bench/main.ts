// `npm run bench` runs every suite, each in a process of its own. `npm run bench -- engine cli` runs some.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const folder = path.join(import.meta.dirname, 'suites');
const all = fs.readdirSync(folder).map((file) => path.basename(file, '.ts'));
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`Unknown suite: ${unknown.join(', ')}. There are: ${all.join(', ')}.`);
  process.exit(2);
}

console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}`);
const missed = (asked.length > 0 ? asked : all).filter((name) => {
  console.log(`\n## ${name}`);
  const args = ['--import', 'tsx', path.join(folder, `${name}.ts`)];
  return spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0;
});
console.log(missed.length > 0 ? `\nA target was missed in: ${missed.join(', ')}` : '\nEvery target was met.');
process.exitCode = missed.length > 0 ? 1 : 0;
