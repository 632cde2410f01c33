import fc from 'fast-check';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ProblemError } from '../engine/problems/problem';
import { outputName } from './output-name';

test('fills in every placeholder, with local time', () => {
  const context = { preset: '月次', now: new Date(2026, 0, 2, 3, 4, 5) };
  expect(outputName('{preset}_{name}_{yyyyMMdd}_{yyyyMMdd_HHmmss}{ext}', '名簿.v2.CSV', context)).toBe(
    '月次_名簿.v2_20260102_20260102_030405.CSV',
  );
});

test("a file's own braces and dollar signs are text", () => {
  expect(outputName('{name}{ext}', '{ext}$&.txt')).toBe('{ext}$&.txt');
});

test.each([
  '../{name}{ext}',
  'a\\b',
  'C:x',
  '..',
  '',
  'a?',
  'nul{ext}',
  'COM1',
  'CONIN$',
  '{name}.',
  '{name} ',
  'a\tb',
])('refuses the pattern %j', (pattern) =>
  expect(() => outputName(pattern, 'a.csv')).toThrow('bad-output-name'),
);

test.each(['{Name}', '{name', 'name}', '{date}'])('refuses the placeholder in %s', (pattern) =>
  expect(() => outputName(pattern, 'a.csv')).toThrow('unknown-placeholder'),
);

test('no accepted name leaves its folder on Windows or POSIX', () => {
  const text = fc.string({
    unit: fc.constantFrom('.', '/', '\\', ':', 'a', ' ', '{name}', '{preset}', '{ext}'),
    maxLength: 4,
  });
  fc.assert(
    fc.property(text, text, text, (pattern, input, preset) => {
      let name: string;
      try {
        name = outputName(pattern, input, { preset });
      } catch (error) {
        return error instanceof ProblemError;
      }
      return [path.win32, path.posix].every(
        (rules) => rules.dirname(rules.join('top', 'out', name)) === rules.join('top', 'out'),
      );
    }),
    { numRuns: 1000 },
  );
});
