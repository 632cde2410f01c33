import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { ProblemError } from '../../engine/problems/problem';
import { print, t } from '../terminal';

const DEFAULT_PORT = '4173';

export function register(program: Command): void {
  program
    .command('serve')
    .description(t('cli.serve'))
    .option('--port <N>', t('cli.serve.port', { port: DEFAULT_PORT }))
    .action(serve);
}

async function serve({ port = process.env.PORT || DEFAULT_PORT }: { port?: string }): Promise<void> {
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    throw new ProblemError({ code: 'bad-option', option: '--port', value: port, expected: '0–65535' });
  }
  const { serveFolder } = await import('../static-server');
  // The build puts the CLI in dist/cli and the app in dist/app.
  const folder = fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url));
  print(t('cli.serve.ready', { url: await serveFolder(folder, Number(port)) }));
}
