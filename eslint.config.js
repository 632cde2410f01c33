import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const tests = ['**/*.test.ts', '**/testing/**', 'e2e/**'];
const oracles = ['iconv-lite', 'text-encoding', '@exodus/bytes', '@exodus/bytes/*', 'codepage'];

/** Imports point one way: ui → workers, storage → settings → engine, and cli → settings → engine. */
function layer(name, forbiddenLayers, { node = false } = {}) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbiddenLayers.join('|')})/`,
      message: `src/${name} may not import this layer.`,
    },
    { group: oracles, message: 'Table sources and test oracles stay out of the product.' },
    ...(node ? [] : [{ group: ['node:*'], message: `src/${name} also runs in the browser.` }]),
  ];
  return {
    files: [`src/${name}/**`],
    ignores: tests,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', '.cache', 'test-results', 'playwright-report', '**/*.generated.ts'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    // The ideographic space is ordinary text in Japanese.
    rules: { 'no-irregular-whitespace': ['error', { skipTemplates: true, skipRegExps: true }] },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: tests,
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  layer('engine', ['settings', 'workers', 'storage', 'ui', 'cli', 'locales']),
  layer('settings', ['workers', 'storage', 'ui', 'cli', 'locales']),
  layer('locales', ['workers', 'storage', 'ui', 'cli']),
  layer('storage', ['workers', 'ui', 'cli']),
  layer('workers', ['ui', 'cli']),
  layer('ui', ['cli']),
  layer('library', ['workers', 'storage', 'ui', 'cli']),
  layer('cli', ['workers', 'storage', 'ui'], { node: true }),
);
