import fs from 'node:fs';
import ts from 'typescript';
import { defineConfig, type Plugin } from 'vite';

const ENTRY = 'src/library/index.ts';

/** The entry spells out its own types, so its declarations need no other file. */
const declarations: Plugin = {
  name: 'declarations',
  generateBundle() {
    const { outputText } = ts.transpileDeclaration(fs.readFileSync(ENTRY, 'utf8'), {});
    this.emitFile({ type: 'asset', fileName: 'index.d.ts', source: outputText });
  },
};

export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  plugins: [declarations],
  build: {
    outDir: 'dist/library',
    target: 'es2023',
    minify: false,
    reportCompressedSize: false,
    lib: { entry: ENTRY, formats: ['es'], fileName: 'index' },
  },
});
