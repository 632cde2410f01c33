import { defineConfig, type Plugin } from 'vite';

/** Node starts CommonJS about 20 ms sooner than modules, which counts in a loop over files. */
const commonJs: Plugin = {
  name: 'common-js',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
  },
};

/** Commander loads this module for subcommands that are programs of their own. We have none. */
const withoutChildProcess: Plugin = {
  name: 'without-child-process',
  enforce: 'pre',
  resolveId: (id, importer) =>
    id === 'node:child_process' && importer?.includes('commander') ? '\0unused' : null,
  load: (id) => (id === '\0unused' ? 'export {};' : null),
};

// The CLI is bundled with its libraries, so the installed package has no dependencies.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  plugins: [commonJs, withoutChildProcess],
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    minify: true,
    reportCompressedSize: false,
    rolldownOptions: {
      input: { mojimori: 'src/cli/main.ts', 'batch-thread': 'src/cli/batch/thread.ts' },
      output: {
        format: 'cjs',
        strict: true,
        dynamicImportInCjs: false,
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        banner: (chunk) => (chunk.name === 'mojimori' ? '#!/usr/bin/env node' : ''),
      },
    },
  },
  logLevel: 'warn',
});
