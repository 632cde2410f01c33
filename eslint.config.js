import path from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import imports from './tools/import-rules.js';

const tests = ['**/*.test.ts', '**/testing/**', 'e2e/**'];
const oracles = ['iconv-lite', 'text-encoding', '@exodus/bytes', '@exodus/bytes/*', 'codepage'];

const SHARED = ['jobs', 'locales', 'settings', 'engine'];
/** Imports point one way: each part imports only from those after it, or from those in the same brackets. */
const IMPORT_ORDERS = Object.entries({
  src: [
    ['ui', 'workers', 'storage', ...SHARED],
    ['cli', 'library', ...SHARED],
  ],
  'src/engine': [
    [
      'tools',
      'convert',
      'zengin',
      'table',
      'workbook',
      'formats',
      'replace',
      'rules',
      'record',
      'detect',
      'codecs',
      ['csv', 'zip'],
      ['text', 'problems', 'options.ts', 'io.ts'],
    ],
  ],
  'src/ui': [
    [
      'main.tsx',
      'shell',
      'guide',
      'batch',
      'convert',
      'zengin',
      'grid',
      'tools',
      'detect',
      'purposes',
      'settings',
      'rules',
      'dictionary',
      'workbook',
      'saving',
      'components',
      'state',
      'styles',
    ],
  ],
}).map(([folder, orders]) => ({ folder: path.join(import.meta.dirname, folder), orders }));

const noOracles = { group: oracles, message: 'Table sources and test oracles stay out of the product.' };
const noNode = {
  group: ['node:*'],
  message: 'Only src/cli may need Node: the rest also runs in the browser.',
};
const noRmSync = {
  selector: 'Identifier[name="rmSync"]',
  message: 'On Windows, Node 23 to 24.13.0 fails at Japanese paths. Use cli/files/disk.ts.',
};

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
  { plugins: { imports }, rules: { 'imports/no-circles': 'error' } },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: tests,
    rules: {
      'imports/order': ['error', ...IMPORT_ORDERS],
      'no-restricted-imports': ['error', { patterns: [noOracles, noNode] }],
    },
  },
  {
    files: ['src/cli/**/*.ts'],
    ignores: tests,
    rules: {
      'no-restricted-imports': ['error', { patterns: [noOracles] }],
      'no-restricted-syntax': ['error', noRmSync],
    },
  },
);
