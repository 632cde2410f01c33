import fs from 'node:fs';
import path from 'node:path';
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

/**
 * The messages and the tables of variants are most of what a conversion loads. As files of UTF-16 they are copied
 * into strings, where as source they would be decoded and scanned.
 */
const textsBesideCode: Plugin = {
  name: 'texts-beside-code',
  enforce: 'pre',
  load(id) {
    const [, file] =
      /^(.*(?:\/locales\/\w+\/[\w-]+\.json(?=\?raw$)|variants\.generated\.ts$))/.exec(id) ?? [];
    if (!file) return null;
    const source = fs.readFileSync(file, 'utf8');
    const [, notice = '', text] = file.endsWith('.json')
      ? [source, '', source]
      : (/^(.*?)export default `([^\\`]*)` as string;\s*$/s.exec(source) ?? []);
    if (text === undefined) return null;
    const fileName = `texts/${path.basename(path.dirname(file))}-${path.parse(file).name}.txt`;
    this.emitFile({ type: 'asset', fileName, source: Buffer.from(text, 'utf16le') });
    return `${notice}import fs from 'node:fs';
      export default fs.readFileSync(__dirname + '/${fileName}', 'utf16le');`;
  },
};

// The CLI is bundled with its libraries, so the installed package has no dependencies.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  plugins: [commonJs, withoutChildProcess, textsBesideCode],
  build: {
    ssr: true,
    ssrEmitAssets: true,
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
