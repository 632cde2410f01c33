import { expect, test } from 'vitest';
import { suggestionsFor } from './suggestions';
import { holdsAscii, holdsOf } from './testing/holds';

const holds = await holdsOf('shift_jis');
const textsFor = async (cluster: string, limit = holds) =>
  (await suggestionsFor(cluster, limit)).map(({ text }) => text);

test('several traditional forms are offered first, with their sources', async () => {
  const [first, ...rest] = await suggestionsFor('发', holds);
  expect(first.sources).toContain('Unihan kTraditionalVariant');
  expect([first, ...rest].slice(0, 4).map(({ text }) => text)).toEqual(['發', '発', '髮', '髪']);
});

test('a pair that only a weak table has is still offered', async () => {
  expect(await textsFor('淃')).toContain('港');
});

test('a selector does not hide the suggestions for its base', async () => {
  expect(await textsFor('嵓\u{e0100}')).toEqual(['岩', '嵒']);
});

test('what the dictionary applies comes first, and a disputed kanji last', async () => {
  expect((await textsFor('髙'))[0]).toBe('高');
  expect(await textsFor('关')).toEqual(['関', '關', '笑']);
});

test('numbers and symbols get spellings that the output holds', async () => {
  expect(await textsFor('²')).toEqual(['^2', '2']);
  expect(await textsFor('か\u309a')).toEqual(['か゜']);
  expect(await textsFor('€', holdsAscii)).toEqual(['EUR']);
});

test.each(['彅', '\ue000', '😀', '', '\udcff'])('nothing is invented for %j', async (cluster) => {
  expect(await textsFor(cluster)).toEqual([]);
});
