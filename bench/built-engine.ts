import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import type * as Engine from '../src/engine/convert/run';
import { scratchFolder } from './measure';

const outDir = scratchFolder();
await build({
  configFile: false,
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: {
    ssr: path.join(import.meta.dirname, '../src/engine/convert/run.ts'),
    outDir,
    emptyOutDir: true,
    rolldownOptions: { output: { entryFileNames: 'engine.mjs', chunkFileNames: '[name]-[hash].mjs' } },
  },
});

/** The engine bundled as it ships. The loader that runs the benchmarks rewrites functions, which slows it. */
export const { runConversion } = (await import(
  pathToFileURL(path.join(outDir, 'engine.mjs')).href
)) as typeof Engine;
