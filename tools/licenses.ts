// NOTICE and the licence texts of the libraries and the data packages that the builds contain.
import fs from 'node:fs';
import path from 'node:path';

const ROOT = path.join(import.meta.dirname, '..');
/** A static or dynamic import of a package, whose name is the first group. */
const IMPORT = /(?:from |import\()'((?:@[\w-]+\/)?\w[\w-]*)[/']/g;
/** Their data is in generated files, so no source imports them. */
const DATA_PACKAGES = ['zengin-code', '@holiday-jp/holiday_jp'];

function read(...parts: string[]): string {
  return fs.readFileSync(path.join(ROOT, ...parts), 'utf8');
}

function bundledPackages(): string[] {
  const sources = fs
    .readdirSync(path.join(ROOT, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.tsx?$/.test(file) && !/\.test\.|\.generated\.|\btesting\b/.test(file));
  const names = new Set(
    sources.flatMap((file) => [...read('src', file).matchAll(IMPORT)].map(([, name]) => name)),
  );
  for (const name of names) {
    const { dependencies = {} } = JSON.parse(read('node_modules', name, 'package.json')) as {
      dependencies?: object;
    };
    for (const needed of Object.keys(dependencies)) if (!needed.startsWith('@types/')) names.add(needed);
  }
  return [...names, ...DATA_PACKAGES].sort();
}

function licenseOf(name: string): string {
  const file = fs
    .readdirSync(path.join(ROOT, 'node_modules', name))
    .find((file) => /^licen[cs]e/i.test(file));
  if (!file) throw new Error(`The package ${name} has no licence file.`);
  return `${name}\n\n${read('node_modules', name, file)}`;
}

export function licenseTexts(): string {
  return [read('NOTICE'), read('LICENSE'), ...bundledPackages().map(licenseOf)].join(`\n${'='.repeat(80)}\n`);
}
