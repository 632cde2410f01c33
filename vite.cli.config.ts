import { defineConfig } from 'vite';

// The CLI is bundled with its libraries, so the installed package has no dependencies.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    reportCompressedSize: false,
    rolldownOptions: {
      input: { mojimori: 'src/cli/main.ts', 'batch-thread': 'src/cli/batch/thread.ts' },
      output: {
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        banner: (chunk) => (chunk.name === 'mojimori' ? '#!/usr/bin/env node' : ''),
      },
    },
  },
  logLevel: 'warn',
});
