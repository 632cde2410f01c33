import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generateFiles, TABLES_FOLDER } from './files';

test('the committed tables are what `npm run tables` makes', () => {
  const files = generateFiles();
  expect(readdirSync(TABLES_FOLDER).sort()).toEqual([...files.keys()].sort());
  const stale = [...files].filter(
    ([name, text]) => readFileSync(new URL(name, TABLES_FOLDER), 'utf8') !== text,
  );
  expect(stale.map(([name]) => name)).toEqual([]);
});
