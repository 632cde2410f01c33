// The package as other people get it: installed outside the checkout, from a tarball and from a git URL.
import { execFileSync, execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { isPosix, sandbox } from '../src/cli/testing/cli';

const ROOT = path.resolve(import.meta.dirname, '..');
const PROGRAM = `
import { convert, createConvertStream, type Change } from 'mojimori';
const input = new TextEncoder().encode('𠮷田');
const { bytes, changes } = await convert(input, { outputEncoding: 'euc-jp' });
const first: Change = changes[0];
const stream = new Blob([input]).stream().pipeThrough(createConvertStream({ inputEncoding: 'utf-8' }));
console.log(first.after, bytes.join(), new Uint8Array(await new Response(stream).arrayBuffer()).join());
`;

function run(cwd: string, command: string, ...args: string[]): string {
  const options = { cwd, encoding: 'utf8', stdio: 'pipe' } as const;
  if (isPosix || command === process.execPath) return execFileSync(command, args, options);
  // On Windows, npm and what it installs are scripts for the shell.
  return execSync([command, ...args.map((word) => `"${word}"`)].join(' '), options);
}

function tarball(folder: string): string {
  // The build is there already, and other tests are running it.
  const copy = path.join(folder, 'copy');
  fs.cpSync(path.join(ROOT, 'dist'), path.join(copy, 'dist'), { recursive: true });
  for (const name of ['NOTICE', 'LICENSE']) fs.copyFileSync(path.join(ROOT, name), path.join(copy, name));
  const manifest = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  fs.writeFileSync(path.join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  return path.join(copy, run(copy, 'npm', 'pack', '--silent').trim());
}

function gitUrl(folder: string): string {
  const repository = path.join(folder, 'repository');
  const ignored = ['.git', ...fs.readFileSync(path.join(ROOT, '.gitignore'), 'utf8').split('\n')];
  fs.cpSync(ROOT, repository, {
    recursive: true,
    filter: (file) => file === ROOT || !ignored.includes(path.relative(ROOT, file).replaceAll(path.sep, '/')),
  });
  run(repository, 'git', 'init', '-q');
  run(repository, 'git', 'add', '-A');
  run(
    repository,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-qm',
    'test',
  );
  return `git+${pathToFileURL(repository).href}`;
}

it.each([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])(
  'converts, serves and is a typed library when installed from %s',
  async (_, origin) => {
    const box = sandbox({
      'app/package.json': '{"type": "module"}',
      'app/in.csv': '𠮷田\n',
      'app/use.ts': PROGRAM,
    });
    const app = box.at('app');
    run(app, 'npm', 'install', '--prefer-offline', origin(box.folder));

    run(
      app,
      path.join('node_modules', '.bin', 'mojimori'),
      'convert',
      'in.csv',
      'out.csv',
      '--data-dir',
      'none',
    );
    expect(box.read('app/out.csv').toString('hex')).toBe('8b6793630a');

    const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
    run(app, process.execPath, tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'use.ts');
    expect(run(app, process.execPath, 'use.js')).toBe('吉 181,200,197,196 139,103,147,99\n');

    const cli = box.at('app/node_modules/mojimori/dist/cli/mojimori.js');
    const server = spawn(process.execPath, [cli, 'serve', '--port', '0']);
    onTestFinished(() => void server.kill());
    const [url] = /http:[\w/.:]+/.exec(String(await once(server.stdout, 'data')))!;
    expect(await (await fetch(url)).text()).toContain('Mojimori');
    expect(fs.existsSync(box.at('app/node_modules/mojimori/dist/mojimori.html'))).toBe(true);
  },
  900_000,
);
