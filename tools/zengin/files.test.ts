import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generateFiles, ZENGIN_FOLDER } from './files';

test('the committed lists are what `npm run banks` makes', () => {
  const stale = [...generateFiles()].filter(
    ([name, text]) => readFileSync(new URL(name, ZENGIN_FOLDER), 'utf8') !== text,
  );
  expect(stale.map(([name]) => name)).toEqual([]);
});
