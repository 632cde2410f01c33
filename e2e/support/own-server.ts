import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { test } from '@playwright/test';

interface OwnServer {
  url: string;
  /** The path of every request that has arrived. */
  requests: string[];
  /** Changes the service worker's bytes, as a release does. */
  publishUpdate(): void;
}

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** A `test` whose app comes from a server of its own, which tells what really left the browser. */
export const testWithServer = test.extend<{ server: OwnServer }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async server({}, use) {
    const requests: string[] = [];
    let release = 0;
    const server = createServer(async (request, response) => {
      const { pathname } = new URL(request.url!, 'http://127.0.0.1');
      requests.push(pathname);
      const name = pathname.replace(/^\/app\//, '') || 'index.html';
      const body = await readFile(join('dist/app', name)).catch(() => undefined);
      response.writeHead(body ? 200 : 404, {
        'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream',
        'Cache-Control': 'no-store',
      });
      response.end(name === 'sw.js' ? `${body}\n// ${release}` : body);
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/app/`;
    await use({ url, requests, publishUpdate: () => void release++ });
    server.closeAllConnections();
    server.close();
  },
  baseURL: ({ server }, use) => use(server.url),
});
