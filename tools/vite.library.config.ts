import fs from 'node:fs';
import ts from 'typescript';
import { defineConfig, type Plugin } from 'vite';

const ENTRY = 'src/library/index.ts';

/** The public types are spelt out, so the declarations need only these two files. */
const declarations: Plugin = {
  name: 'declarations',
  generateBundle() {
    for (const name of ['index', 'types']) {
      const { outputText } = ts.transpileDeclaration(fs.readFileSync(`src/library/${name}.ts`, 'utf8'), {});
      this.emitFile({ type: 'asset', fileName: `${name}.d.ts`, source: outputText });
    }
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
