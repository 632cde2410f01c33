import { defineConfig, type Plugin, type Rolldown } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { firstMessages } from './tools/first-messages.ts';
import { guidePages } from './tools/guide-pages.ts';
import { licenseTexts } from './tools/licenses.ts';

const POLICY = [
  "default-src 'none'",
  "connect-src 'none'",
  "script-src 'self'",
  "worker-src 'self' blob:",
  "style-src 'self'",
  "img-src 'self' data:",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Only in the build, since the development server needs its socket and inline styles. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`,
    ),
};

/** The command line's messages would be a seventh of each language that the app loads. */
const withoutCliMessages: Plugin = {
  name: 'without-cli-messages',
  apply: 'build',
  enforce: 'pre',
  transform: {
    filter: { id: /\/src\/locales\/.*\.json$/ },
    handler: (json) =>
      JSON.stringify(JSON.parse(json), (key, value: unknown) => (key.startsWith('cli.') ? undefined : value)),
  },
};

const licenses: Plugin = {
  name: 'licenses',
  generateBundle() {
    // Without a BOM, a host that names no charset would show the Japanese credits garbled.
    this.emitFile({ type: 'asset', fileName: 'licenses.txt', source: `\ufeff${licenseTexts()}` });
  },
};

/**
 * Each file costs about 10 ms of processor time to fetch, even from the offline copy, and left alone the bundler
 * puts a hundred before a file's first rows. So each group is one file, with all that it imports and the entry lacks.
 */
function chunked(...groups: Rolldown.CodeSplittingGroup[]): Rolldown.RolldownOptions {
  return { output: { codeSplitting: { groups: [{ name: 'start', tags: ['$initial'] }, ...groups] } } };
}

export default defineConfig({
  base: './',
  build: {
    outDir: 'dist/app',
    target: 'es2023',
    modulePreload: { polyfill: false },
    cssCodeSplit: false,
    rolldownOptions: chunked(
      // The first screen loads this one, and must not need the next for what they share.
      { name: 'rule-store', test: /ui.rules.active-dictionary\.ts/ },
      { name: 'workspace', test: /ui.convert.workspace\.tsx/ },
    ),
  },
  worker: {
    format: 'es',
    rolldownOptions: chunked(
      { name: 'replacements', test: /rules.builtin.(resolver|tables.(mj-)?variants\.generated)\.ts/ },
      // With the tables of one-byte encodings, which it tries and which are tiny.
      {
        name: 'detection',
        test: /engine.detect.weigh\.ts|tables.(windows-|iso-8859-|koi8|cp866|ibm(037|85)|macintosh|x-mac-cyr)/,
      },
      { name: 'sheets', test: /engine.workbook.open\.ts/ },
    ),
  },
  plugins: [
    contentSecurityPolicy,
    withoutCliMessages,
    firstMessages,
    guidePages,
    licenses,
    VitePWA({
      registerType: 'prompt',
      injectRegister: false,
      includeManifestIcons: false,
      workbox: {
        globPatterns: ['**/*'],
        globIgnores: ['manifest.webmanifest'],
        // Workbox's default of 2 MiB would leave the largest tables out of the offline copy.
        maximumFileSizeToCacheInBytes: 64 << 20,
        clientsClaim: true,
        inlineWorkboxRuntime: true,
        // Routes are in the hash, and other pages under the same path are not ours to answer.
        navigateFallback: null,
        ignoreURLParametersMatching: [/./],
      },
      manifest: {
        name: 'Mojimori 文字守',
        short_name: 'Mojimori',
        description: '文字コードをオフラインで変換し、変わった文字をすべて記録します。',
        lang: 'ja',
        display: 'standalone',
        theme_color: '#24497a',
        background_color: '#f5f4f0',
        file_handlers: [
          {
            action: './',
            accept: {
              'text/plain': ['.txt'],
              'text/csv': ['.csv'],
              'text/tab-separated-values': ['.tsv'],
              'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet': ['.xlsx'],
            },
          },
        ],
        // A window that is open may have a running job or an unsaved edit.
        launch_handler: { client_mode: 'navigate-new' },
        icons: [
          { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
          { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
          { src: 'icon-maskable-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
        ],
      },
    }),
  ],
});
