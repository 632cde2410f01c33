import { expect, test } from 'vitest';
import { readRuleFile } from '../settings/rule-file';
import en from './en';
import ja from './ja';

const RULES = [
  {
    Enabled: false,
    RuleType: 'String',
    MatchType: 'Exact',
    When: 'Unmappable',
    IgnoreCase: true,
    WholeWord: true,
  },
  { Enabled: true, RuleType: 'Character', MatchType: 'Contains', When: 'Always' },
].map((fields) => ({
  Source: 'a',
  Target: 'b',
  Category: 'c',
  Note: 'd',
  Priority: 5,
  Columns: '2',
  ...fields,
}));

test.each<[string, Partial<Record<string, string>>]>([
  ['en', en],
  ['ja', ja],
])("a rule CSV may use the editor's labels in %s", async (_, messages) => {
  const fields = Object.keys(RULES[0]);
  const rows = [
    fields.map((field) => messages[`ruleField.${field}`] ?? field),
    ...RULES.map((rule: Record<string, unknown>) =>
      fields.map((field) => messages[`ruleValue.${rule[field]}`] ?? rule[field]),
    ),
  ];
  expect(await readRuleFile('r.csv', Buffer.from(rows.map((cells) => cells.join('\t')).join('\n')))).toEqual(
    RULES,
  );
});
