// `npm run bench` runs every suite, each in a process of its own. `npm run bench -- engine cli` runs some.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from 'vite';

const folder = path.join(import.meta.dirname, 'suites');
const all = fs.readdirSync(folder).map((file) => path.basename(file, '.ts'));
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`Unknown suite: ${unknown.join(', ')}. There are: ${all.join(', ')}.`);
  process.exit(2);
}

/**
 * The suites that time the engine in their own process are bundled, as the product is. The TypeScript loader
 * detaches buffers, after which V8 checks every access to a typed array, and the kernel takes a third longer.
 */
async function argumentsFor(name: string): Promise<string[]> {
  const file = path.join(folder, `${name}.ts`);
  if (!['engine', 'changes'].includes(name)) return ['--import', 'tsx', file];
  const outDir = path.join(import.meta.dirname, '../.cache/bench');
  await build({ configFile: false, publicDir: false, logLevel: 'warn', build: { ssr: file, outDir } });
  return [path.join(outDir, `${name}.js`)];
}

console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}`);
const missed: string[] = [];
for (const name of asked.length > 0 ? asked : all) {
  console.log(`\n## ${name}`);
  if (spawnSync(process.execPath, await argumentsFor(name), { stdio: 'inherit' }).status !== 0)
    missed.push(name);
}
console.log(missed.length > 0 ? `\nA target was missed in: ${missed.join(', ')}` : '\nEvery target was met.');
process.exitCode = missed.length > 0 ? 1 : 0;
