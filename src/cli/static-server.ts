import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { ProblemError } from '../engine/problems/problem';
import { errorCode, withFile } from './files/errors';

const HOST = '127.0.0.1';
const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.txt', 'text/plain; charset=utf-8'],
  ['.json', 'application/json'],
  ['.webmanifest', 'application/manifest+json'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
]);
const HEADERS = {
  'Cache-Control': 'no-cache',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

/** Serves the files that are in `folder` now, and no others, on loopback. Resolves to the address. */
export async function serveFolder(folder: string, port: number): Promise<string> {
  const names = withFile(folder, 'read', () => fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }));
  const files = new Map(names.map((name) => [`/${name.replaceAll(path.sep, '/')}`, path.join(folder, name)]));
  files.set('/', path.join(folder, 'index.html'));

  const server = http.createServer((request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') return void response.writeHead(405).end();
    const file = files.get(request.url?.split('?')[0] ?? '');
    if (!file) return void response.writeHead(404).end();
    fs.readFile(file, (error, body) => {
      if (error) return void response.writeHead(404).end();
      const type = TYPES.get(path.extname(file)) ?? 'application/octet-stream';
      response.writeHead(200, { ...HEADERS, 'Content-Type': type, 'Content-Length': body.length }).end(body);
    });
  });
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    throw new ProblemError({ code: 'port-unavailable', port: String(port), detail: errorCode(error) ?? '' });
  }
  return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
}
