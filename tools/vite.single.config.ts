// Builds dist/mojimori.html: the whole app in one file that runs from file://, where modules cannot be
// fetched and only classic blob workers start.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { defineConfig, type Plugin } from 'vite';
import { firstMessages } from './first-messages.ts';
import { guidePages } from './guide-pages.ts';
import { licenseTexts } from './licenses.ts';

function policyFor(script: string, style: string): string {
  const hash = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  return [
    "default-src 'none'",
    "connect-src 'none'",
    `script-src ${hash(script)}`,
    `style-src ${hash(style)}`,
    'worker-src blob:',
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

const oneFile: Plugin = {
  name: 'one-file',
  enforce: 'post',
  // Last of all, since Vite fills in the placeholders of dynamic imports in a hook of its own.
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      const take = (extension: string): string => {
        const [name, ...more] = Object.keys(bundle).filter((file) => file.endsWith(extension));
        if (more.length > 0) this.error(`Expected one ${extension} file, and got ${more.join(', ')} too.`);
        const file = bundle[name];
        delete bundle[name];
        return file.type === 'chunk' ? file.code : Buffer.from(file.source).toString();
      };
      const icon = `data:image/svg+xml;base64,${fs.readFileSync('public/icon.svg').toString('base64')}`;
      // The HTML parser would end the script at `</script`, be misled by `<!--`, and rewrite CR and NUL.
      const script = take('.js')
        .replaceAll('./icon.svg', icon)
        .replace(
          /<(?=\/script|!--)|[\r\0]/gi,
          (unit) => `\\x${unit.charCodeAt(0).toString(16).padStart(2, '0')}`,
        );
      const style = take('.css');
      const notice = licenseTexts().replace(/-(?=-)/g, '- ');
      const page = take('.html')
        .replace(/\s*<(script|link)\b.*/g, '')
        .replace(
          /<meta charset.*>/,
          `$&\n<meta http-equiv="Content-Security-Policy" content="${policyFor(script, style)}" />`,
        )
        .replace('</head>', () => `<link rel="icon" href="${icon}" />\n<style>${style}</style>\n</head>`)
        .replace('</body>', () => `<!--\n${notice}-->\n<script type="module">${script}</script>\n</body>`);
      if (Object.keys(bundle).length > 0) this.error(`Not inlined: ${Object.keys(bundle).join(', ')}`);
      this.emitFile({ type: 'asset', fileName: 'mojimori.html', source: page });
    },
  },
};

export default defineConfig({
  base: './',
  publicDir: false,
  logLevel: 'warn',
  plugins: [firstMessages, guidePages, oneFile],
  resolve: { alias: { './start-worker': path.resolve('src/workers/start-inline-worker.ts') } },
  worker: { format: 'iife' },
  build: {
    outDir: 'dist',
    emptyOutDir: false,
    target: 'es2023',
    cssCodeSplit: false,
    modulePreload: false,
    reportCompressedSize: false,
    chunkSizeWarningLimit: Infinity,
    rolldownOptions: { output: { codeSplitting: false } },
  },
});
