import { expect, test } from 'vitest';
import { diffRules, mergeRules } from './diff';
import { createRule, type Rule } from './rule';

const rule = (Source: string, Target: string, more: Partial<Rule> = {}) =>
  createRule({ Source, Target, ...more });

test('tells added, deleted, Target changed and other changes apart', () => {
  const before = [
    rule('a', '1'),
    rule('b', '2'),
    rule('c', '3', { extra: { Owner: '総務' } }),
    rule('d', '4'),
  ];
  const after = [
    rule('b', '5', { Note: 'n' }),
    rule('c', '3', { Enabled: false }),
    rule('d', '4'),
    rule('e', '6'),
  ];
  expect(diffRules(before, after)).toEqual({
    reordered: false,
    differences: [
      { kind: 'added', Source: 'e', Target: '6', fields: [] },
      { kind: 'deleted', Source: 'a', Target: '1', fields: [] },
      {
        kind: 'target',
        Source: 'b',
        Target: '5',
        fields: [
          { name: 'Target', before: '2', after: '5' },
          { name: 'Note', before: '', after: 'n' },
        ],
      },
      {
        kind: 'other',
        Source: 'c',
        Target: '3',
        fields: [
          { name: 'Enabled', before: 'true', after: 'false' },
          { name: 'Owner', before: '総務', after: '' },
        ],
      },
    ],
  });
});

test('pairs the most alike of the rules that share a source', () => {
  const [first, second] = [rule('a', '1'), rule('a', '2')];
  expect(diffRules([first, second], [second]).differences).toMatchObject([{ kind: 'deleted', Target: '1' }]);
  expect(diffRules([first, second], [second, first])).toEqual({ differences: [], reordered: true });
});

test('a switch that is off equals one that is absent', () => {
  const after = [rule('a', '1', { IgnoreCase: undefined, WholeWord: false })];
  expect(diffRules([rule('a', '1')], after).differences).toEqual([]);
});

test('merging updates the given fields in place, and appends new rules', () => {
  const existing = [rule('a', '1', { Note: 'kept', extra: { x: 1 } }), rule('b', '2')];
  expect(
    mergeRules(existing, [rule('c', '3'), rule('a', '9', { extra: { y: 2 } })], ['Source', 'Target']),
  ).toEqual([rule('a', '9', { Note: 'kept', extra: { x: 1, y: 2 } }), rule('b', '2'), rule('c', '3')]);
  expect(existing[0].Target).toBe('1');
});
