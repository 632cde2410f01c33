import { expect, test } from 'vitest';
import type { ListedEntry } from '../../engine/rules/builtin/listing';
import { searchEntries } from './search';

const entries: ListedEntry[] = [
  { before: '𠮷', after: '吉', categories: ['variants'], source: 'MJ縮退マップ 包摂規準' },
  { before: '\u00a0', after: ' ', categories: ['invisible'], source: 'Unicode space' },
  { before: 'カ\u3099', after: 'ガ', categories: ['composition'], source: 'Unicode canonical equivalence' },
];

test.each([
  ['', [0, 1, 2]],
  ['吉', [0]],
  ['𠮷田さん', [0]],
  ['U+20BB7', [0]],
  [' 20bb7 ', [0]],
  ['Ｕ＋２０ＢＢ７', [0]],
  ['\u00a0', [1]],
  ['U+30AB U+3099', [2]],
  ['unicode', [1, 2]],
  ['U+FFFFFF', []],
])('%j finds %j', (query, indexes) => {
  expect(searchEntries(entries, query)).toEqual(indexes.map((index) => entries[index]));
});
