import path from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

// The project's own configuration, without the type information that takes most of a run.
const eslint = new ESLint({
  cwd: path.join(import.meta.dirname, '..'),
  overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
  ruleFilter: ({ ruleId }) => ruleId.startsWith('imports/'),
});

/** What the linter says if the file held this text. */
async function complaints(filePath: string, text: string) {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  return messages.map(({ message }) => message).join('\n');
}

test.each([
  ['src/engine/codecs/new.ts', '../convert/plan', 'engine/codecs may not import engine/convert'],
  ['src/engine/text/new.ts', '../../settings/named', 'src/engine may not import src/settings'],
  ['src/cli/new.ts', '../storage/database', 'src/cli may not import src/storage'],
  ['src/ui/components/new.tsx', '../shell/screens', 'ui/components may not import ui/shell'],
  ['src/ui/unheard-of/new.ts', '../state/route', 'Give ui/unheard-of its place'],
  ['src/settings/option-schema.ts', './option-values', 'Imports run in a circle'],
  ['src/settings/named.ts', './app-settings', 'Imports run in a circle'],
])('%s may not import %s in any way', { timeout: 60_000 }, async (file, target, message) => {
  for (const text of [
    `import { a } from '${target}';`,
    `import type { A } from '${target}';`,
    `export * from '${target}';`,
    `export const load = () => import('${target}');`,
    `export type A = import('${target}').A;`,
  ])
    expect(await complaints(file, text)).toContain(message);
});

test.each([
  ['src/cli/new.ts', '../settings/named'],
  ['src/engine/io.ts', './text/strings'],
  ['src/ui/shell/new.ts', '../state/route'],
])('%s may import %s', async (file, target) => {
  expect(await complaints(file, `import '${target}';`)).toBe('');
});
