import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

/** Built by `npm run build:cli`, which `npm test` runs first. */
export const CLI = path.resolve(import.meta.dirname, '../../../dist/cli/mojimori.js');

/** For tests that need signals, `sh`, file modes or names that Windows lacks. */
export const isPosix = process.platform !== 'win32';

/** An environment in which the CLI first runs `script`, with `fs` at hand. Its threads and processes do too. */
export function preloading(box: ReturnType<typeof sandbox>, script: string): Record<string, string> {
  box.write('preload.cjs', `const fs = require('node:fs');\n${script}`);
  return { NODE_OPTIONS: `--require ${JSON.stringify(box.at('preload.cjs'))}` };
}

/** A scratch folder with `files` in it, in which the built CLI runs. It goes when the test ends. */
export function sandbox(files: Record<string, string | Uint8Array> = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'mojimori-test-'));
  onTestFinished(() => fs.promises.rm(folder, { recursive: true, force: true, maxRetries: 5 }));
  const at = (name: string) => path.join(folder, name);
  const write = (name: string, content: string | Uint8Array) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const env = { ...process.env, LC_ALL: 'C.UTF-8', MOJIMORI_DATA: at('data') };
  return {
    folder,
    env,
    at,
    write,
    read: (name: string) => fs.readFileSync(at(name)),
    text: (name: string) => fs.readFileSync(at(name), 'utf8'),
    /** Every file, with `/` between folders. */
    list: () =>
      fs
        .readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((name) => !fs.lstatSync(at(name)).isDirectory())
        .map((name) => name.replaceAll(path.sep, '/'))
        .sort(),
    run(args: string[], more: { input?: string | Uint8Array; env?: Record<string, string> } = {}) {
      const result = spawnSync(process.execPath, [CLI, ...args], {
        cwd: folder,
        env: { ...env, ...more.env },
        input: more.input ?? '',
        maxBuffer: 1 << 28,
      });
      return {
        status: result.status,
        bytes: result.stdout,
        stdout: String(result.stdout),
        stderr: String(result.stderr),
      };
    },
  };
}
