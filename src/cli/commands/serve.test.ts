import fs from 'node:fs';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { CLI, sandbox } from '../testing/cli';

it('serves the app on loopback, at PORT, and nothing else', async () => {
  const box = sandbox({ 'package.json': '{"type": "module"}', 'dist/app/index.html': '<title>app</title>' });
  fs.cpSync(path.dirname(CLI), box.at('dist/cli'), { recursive: true });
  const child = spawn(process.execPath, [box.at('dist/cli/mojimori.js'), 'serve'], {
    env: { ...box.env, PORT: '0' },
  });
  onTestFinished(() => void child.kill());
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(await once(child.stdout, 'data')))!;
  expect(await (await fetch(url)).text()).toBe('<title>app</title>');
  expect((await fetch(`${url}..%2f..%2fpackage.json`)).status).toBe(404);
  const second = spawnSync(process.execPath, [box.at('dist/cli/mojimori.js'), 'serve', '--port', port], {
    env: box.env,
  });
  expect(String(second.stderr)).toContain(`Port ${port} cannot be used`);
});
