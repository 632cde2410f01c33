/** The npm packages that the tables come from. One has 41 MB, so they are fetched on demand. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const FOLDER = fileURLToPath(new URL('../../.cache/dictionary/', import.meta.url));

/** Where a file of a package lies once it is unpacked. Needs `npm` and `tar`. */
export function packageFile(name: string, version: string, path: string): string {
  const base = `${name.replace('@', '').replace('/', '-')}-${version}`;
  const file = `${FOLDER}${base}/package/${path}`;
  if (existsSync(file)) return file;
  mkdirSync(FOLDER + base, { recursive: true });
  if (!existsSync(`${FOLDER}${base}.tgz`))
    execFileSync('npm', ['pack', `${name}@${version}`], { cwd: FOLDER });
  execFileSync('tar', ['xzf', `${base}.tgz`, '-C', base, `package/${path}`], { cwd: FOLDER });
  return file;
}
