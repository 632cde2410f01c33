import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { canTestWith } from '../../src/engine/testing/programs';
import { generateFiles, SOURCES, TABLE_NAMES, TABLES_FOLDER } from './files';

test('there is a table for each legacy encoding, and no other', () => {
  const expected = [...TABLE_NAMES, 'index'].map((name) => `${name}.generated.ts`);
  expect(readdirSync(TABLES_FOLDER).sort()).toEqual(expected.sort());
});

for (const [program, define] of Object.entries(SOURCES)) {
  const isInstalled = canTestWith(program, spawnSync(program, ['--version']).status === 0);
  test.runIf(isInstalled)(`the committed tables are what \`npm run tables\` makes with ${program}`, () => {
    const stale = [...generateFiles(define())].filter(
      ([name, text]) => readFileSync(new URL(name, TABLES_FOLDER), 'utf8') !== text,
    );
    expect(stale.map(([name]) => name)).toEqual([]);
  });
}
