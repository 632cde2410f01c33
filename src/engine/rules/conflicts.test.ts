import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convert } from '../testing/convert';
import { findConflicts } from './conflicts';
import { createRule, type Rule } from './rule';

const rule = (Source: string, Target: string, more: Partial<Rule> = {}) =>
  createRule({ Source, Target, ...more });
const holds = (text: string) => !text.includes('𠮷');
const found = (rules: Rule[]) =>
  findConflicts(rules, holds).map(({ kind, rules }) => `${kind} ${rules.join()}`);

test.each<[string, Rule[], string[]]>([
  ['an empty source', [rule('a', 'b'), rule('', 'x')], ['empty-source 2']],
  ['a long Character rule', [rule('ab', 'x', { RuleType: 'Character' })], ['long-character 1']],
  ['copies', [rule('髙', '高'), rule('x', 'y'), rule('髙', '高'), rule('髙', '高')], ['duplicate 1,3,4']],
  [
    'two targets, the winner first',
    [rule('髙', '高'), rule('髙', '嵩', { Priority: 1 })],
    ['two-targets 2,1'],
  ],
  ['two targets across types', [rule('a', 'x'), rule('a', 'y', { RuleType: 'String' })], ['two-targets 2,1']],
  [
    'two targets across cases',
    [rule('ab', 'x', { IgnoreCase: true }), rule('AB', 'y', { IgnoreCase: true })],
    ['two-targets 1,2'],
  ],
  ['a part that runs first', [rule('東京都', 'x'), rule('東京', 'y', { Priority: 1 })], ['shadowed 2,1']],
  ['other columns', [rule('髙', '高', { Columns: '住所' }), rule('髙', '嵩', { Columns: '氏名' })], []],
  ['an exception for a column', [rule('髙', '嵩', { Columns: '氏名' }), rule('髙', '高')], []],
  [
    'an exception that comes too late',
    [rule('髙', '高'), rule('髙', '嵩', { Columns: '2' })],
    ['two-targets 1,2'],
  ],
  [
    'a shared column',
    [rule('髙', '高', { Columns: '1-3' }), rule('髙', '嵩', { Columns: '3,5' })],
    ['two-targets 1,2'],
  ],
  ['no chain across columns', [rule('ab', 'cd', { Columns: '1' }), rule('cd', 'ef', { Columns: '2' })], []],
  ['a chain', [rule('ab', 'cd'), rule('cd', 'ef')], ['chain 1,2']],
  ['a chain into a Character rule', [rule('髙', '高'), rule('たかはし', '髙橋')], ['chain 2,1']],
  ['a cycle', [rule('ab', 'cd'), rule('cd', 'ef'), rule('ef', 'ab')], ['cycle 1,2,3']],
  ['a chain of characters', [rule('b', 'c'), rule('a', 'b')], ['character-chain 2,1']],
  [
    'a swap, and a way into it',
    [rule('x', 'a'), rule('a', 'b'), rule('b', 'a')],
    ['character-chain 1,2', 'character-cycle 2,3'],
  ],
  ['a target that is not held', [rule('よし', '𠮷')], ['target-not-held 1']],
])('finds %s', (_, rules, expected) => {
  expect(found(rules)).toEqual(expected);
});

test.each<[string, Rule[]]>([
  ['no rules', []],
  ['disabled rules', [rule('a', 'x'), rule('a', '𠮷', { Enabled: false }), rule('', '', { Enabled: false })]],
  [
    'a surrogate pair or a selector in a Character rule',
    [rule('𠮷', '吉'), rule('葛\u{e0100}', 'x'), rule('葛', 'y')],
  ],
  ['the longer source, which runs first', [rule('東京', 'y'), rule('東京都', 'x')]],
  ['an Exact rule before a general one', [rule('ab', 'x', { MatchType: 'Exact' }), rule('ab', 'y')]],
  [
    'a whole word inside a longer one',
    [rule('cat', 'x', { WholeWord: true, Priority: 1 }), rule('cats', 'y')],
  ],
  ['a String rule that has already run', [rule('cd', 'ef'), rule('ab', 'cd')]],
  ['a target that contains its source', [rule('ab', 'abab')]],
  ['a character that is to stay', [rule('a', 'b'), rule('b', 'b')]],
  ['a rule that this output never needs', [rule('a', '𠮷', { When: 'Unmappable' })]],
  ['a standby for other outputs', [rule('𠮷', '吉', { When: 'Unmappable' }), rule('𠮷', 'よし')]],
])('accepts %s', (_, rules) => {
  expect(found(rules)).toEqual([]);
});

test('a rule that is called shadowed never fires on its own source', async () => {
  const word = (letters: string) =>
    fc.string({ unit: fc.constantFrom(...letters), minLength: 2, maxLength: 4 });
  const anyRule = fc
    .tuple(word('ab'), word('xy'), fc.nat(2))
    .map(([from, to, Priority]) => rule(from, to, { Priority }));
  let checked = 0;
  await fc.assert(
    fc.asyncProperty(anyRule, anyRule, async (...rules) => {
      for (const conflict of findConflicts(rules, holds).filter(({ kind }) => kind === 'shadowed')) {
        const loser = conflict.rules[1];
        const { changes } = await convert(rules[loser - 1].Source, { rules, outputEncoding: 'utf-8' });
        expect(changes.map(({ reason }) => reason).join()).not.toContain(`rule ${loser}`);
        checked++;
      }
    }),
    { numRuns: 300 },
  );
  expect(checked).toBeGreaterThan(0);
});

test('a chain through 20,000 characters is reported link by link', () => {
  const kanji = (index: number) => String.fromCodePoint(0x4e00 + index);
  const rules = Array.from({ length: 20_000 }, (_, index) => rule(kanji(index), kanji(index + 1)));
  expect(findConflicts(rules, holds)).toHaveLength(19_999);
});
