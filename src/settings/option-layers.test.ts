import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../engine/options';
import { mergeLayers } from './option-layers';

test('a later layer wins, even with a default value, and what none chose is at its default', () => {
  const { options, chosen } = mergeLayers([
    { newline: 'crlf', bom: false, strict: true },
    { newline: 'keep' },
    { strict: false, bom: undefined },
  ]);
  expect(chosen).toStrictEqual({ newline: 'keep', bom: false, strict: false });
  expect(options).toEqual({ ...DEFAULT_OPTIONS, bom: false });
});

test.each([
  [{ fallbackText: '*', fallbackEncoding: 'utf-8' }, { fallback: '[U+XXXX]' }, { fallback: '[U+XXXX]' }],
  [{ fallbackBytes: '3f' }, { fallbackText: '*' }, { fallbackText: '*' }],
  [{ fallbackText: '*' }, { fallbackEncoding: 'utf-8' }, { fallbackText: '*', fallbackEncoding: 'utf-8' }],
  [{ repertoire: 'a.txt', repertoireCharacters: 'ab' }, { repertoire: 'euc-jp' }, { repertoire: 'euc-jp' }],
] as const)('%j under %j leaves %j', (lower, upper, chosen) => {
  expect(mergeLayers([lower, upper]).chosen).toStrictEqual(chosen);
});
