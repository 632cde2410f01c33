import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../options';
import { preparePlan } from '../convert/plan';
import { convert } from '../testing/convert';
import { createRule } from '../rules/rule';
import { runRuleTests, simulate } from './simulator';

const rules = [
  createRule({ Source: '髙', Target: '高' }),
  createRule({ Source: '(株)', Target: '株式会社' }),
  createRule({ Source: 'なし', Target: '', MatchType: 'Exact' }),
];
const { stages } = await preparePlan({ ...DEFAULT_OPTIONS, clean: ['trim'] }, rules);

test('shows each stage, what it wrote and the rules that fired', () => {
  const { output, lines } = simulate(stages, ' (株)髙𠮷😀');
  expect(output).toBe('株式会社高吉[U+1F600]');
  const steps = lines[0].steps.map(({ stage, result, rules }) => [
    stage,
    result.map(({ text, marked }) => (marked ? `<${text}>` : text)).join(''),
    rules,
  ]);
  expect(steps).toEqual([
    ['cleanup', '<>(株)髙𠮷😀', []],
    ['string-rules', '<株式会社>髙𠮷😀', [2]],
    ['character-rules', '株式会社<高>𠮷😀', [1]],
    ['builtin', '株式会社高<吉>😀', []],
    ['fallback', '株式会社高吉<[U+1F600]>', []],
  ]);
  expect(lines[0].steps[3].reasons[0]).toContain('𠮷 → 吉');
});

test('takes each line as one value, and keeps the line ends', () => {
  expect(simulate(stages, 'なし\r\nなしです\nなし').output).toBe('\r\nなしです\n');
});

test('gives what converting a text file gives', async () => {
  const unit = fc.constantFrom('(株)', '髙', '𠮷', '😀', 'なし', ' ', '\n', '\r\n', '\u{e0100}', 'é');
  await fc.assert(
    fc.asyncProperty(fc.string({ unit }), async (text) => {
      expect(simulate(stages, text).output).toBe((await convert(text, { rules, clean: ['trim'] })).text);
    }),
    { numRuns: 40 },
  );
});

test('runs the enabled cases, numbered as in their file', () => {
  const tests = [
    { Input: '髙', Expected: '高', Enabled: true },
    { Input: '髙', Expected: 'x', Enabled: false },
    { Input: '(株)', Expected: '(株)', Enabled: true },
  ];
  expect(runRuleTests(stages, tests)).toEqual([
    { number: 1, actual: '高', passed: true },
    { number: 3, actual: '株式会社', passed: false },
  ]);
});
