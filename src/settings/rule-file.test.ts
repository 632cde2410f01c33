import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { ProblemError } from '../engine/problems/problem';
import { createRule, type Rule } from '../engine/rules/rule';
import { problemOf, referenceCsv } from '../engine/testing/convert';
import { parseRuleFile, readRuleFile, readRuleTests, writeRuleFile, writeRuleTests } from './rule-file';

const read = (name: string, content: string | Uint8Array) => readRuleFile(name, Buffer.from(content));
const rule = (Source: string, Target: string, more: Partial<Rule> = {}) =>
  createRule({ Source, Target, ...more });

describe('JSON', () => {
  test('fills in the defaults', async () => {
    const defaults = {
      Category: '',
      Note: '',
      Enabled: true,
      MatchType: 'Contains',
      Priority: 100,
      When: 'Always',
    };
    expect(
      await read('r.json', '[{"Source":"𠮷","Target":"吉","Note":null},{"Source":"ab","Target":""}]'),
    ).toEqual([
      { Source: '𠮷', Target: '吉', RuleType: 'Character', ...defaults },
      { Source: 'ab', Target: '', RuleType: 'String', ...defaults },
    ]);
  });

  test('takes any letter case, numbers for names, a BOM and unknown keys', async () => {
    const text =
      '\ufeff[{"source":"a","TARGET":"b","ruletype":1,"matchType":"EXACT","when":"unmappable","Id":[7]}]';
    expect(await read('r.json', text)).toEqual([
      rule('a', 'b', { RuleType: 'String', MatchType: 'Exact', When: 'Unmappable', extra: { Id: [7] } }),
    ]);
  });

  test('reads past bad entries, and names the line of each', async () => {
    const text =
      '[\r\n{"Source":"],[\\"","Target":"","x":[1,\r\n2]},\r\n\r\n{"Source":"b"}, 5,\r\n{"Source":"c","Target":"","When":"x"}]';
    const { rules, problems } = await parseRuleFile('r.json', Buffer.from(text));
    expect(rules).toHaveLength(1);
    expect(problems).toMatchObject([
      { code: 'rule-missing-field', entry: 2, line: 5, field: 'Target' },
      { code: 'rule-missing-field', entry: 3, line: 5, field: 'Source' },
      { code: 'rule-bad-field', entry: 4, line: 6, field: 'When' },
    ]);
  });

  test.each([
    ['a last comma', '[\n{"Source":"a","Target":"b"},\n]', 2],
    ['a missing comma', '[\n{}\n{}]', 3],
    ['a comment', '[\n\n// names\n]', 3],
    ['a bare word', '[\n{"Priority": NaN}]', 2],
    ['an early end', '[\n{},\n', 2],
  ])('names the line of %s', async (_, text, line) => {
    expect(await problemOf(read('r.json', text))).toMatchObject({ code: 'rules-not-json', line });
  });
});

describe('CSV', () => {
  const sheet = 'Source,Target,Enabled\r\n髙﨑,"高,崎",FALSE\r\n表,ソ,TRUE\r\n,,\r\n';
  const expected = [rule('髙﨑', '高,崎', { Enabled: false }), rule('表', 'ソ')];

  test.each([
    ['cp932', iconv.encode(sheet, 'cp932')],
    ['UTF-8 with a BOM', `\ufeff${sheet}`],
    ['UTF-16', iconv.encode(sheet, 'utf-16le', { addBOM: true })],
    ['tabs, below a title', '人名表\n\nenabled\tsource\ttarget\n0\t髙﨑\t高,崎\n\t表\tソ'],
    ['semicolons', 'sep=;\nSource;Target;Enabled\n髙﨑;高,崎;no\n表;ソ;１\n'],
  ])('reads what a spreadsheet saves as %s', async (_, content) => {
    expect(await read('r.csv', content)).toEqual(expected);
  });

  test('counts lines inside quotes when it names bad rows', async () => {
    const text = 'Source,Target,Priority\n"a\nb",c,"1,000"\n,x,\nd,e,1.000\nf,g,1,2\nh,"i\n';
    const { rules, problems } = await parseRuleFile('r.csv', Buffer.from(text));
    expect(rules).toEqual([rule('a\nb', 'c', { Priority: 1000 })]);
    expect(problems).toMatchObject([
      { code: 'rule-missing-field', line: 4, field: 'Source' },
      { code: 'rule-bad-field', line: 5, field: 'Priority' },
      { code: 'rule-extra-cells', line: 6 },
      { code: 'rule-open-quote', line: 7 },
    ]);
  });

  test('writes no cell that a spreadsheet would run', () => {
    const bytes = writeRuleFile([rule('=1+1', "'@a"), rule("'s", '-')], 'csv');
    expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    expect(referenceCsv(new TextDecoder().decode(bytes)).map((cells) => cells.slice(0, 2))).toEqual([
      ['Source', 'Target'],
      ["'=1+1", "''@a"],
      ["'s", "'-"],
    ]);
  });
});

test.each<[string, string, string | Uint8Array]>([
  ['rules-not-a-list', 'r.json', '{"Source":"a","Target":"b"}'],
  ['rules-newer-version', 'r.json', '{"Version":2,"Rules":[]}'],
  ['rule-repeated-field', 'r.json', '[{"Source":"a","source":"b","Target":""}]'],
  ['rule-bad-field', 'r.json', '[{"Source":"\\ud800","Target":""}]'],
  ['rules-no-header', 'r.csv', '髙,高\n'],
  ['rules-padded', 'r.csv', 'Source, Target\na, b\n'],
  ['rules-in-workbook', 'r.csv', 'PK\x03\x04'],
  ['rules-bad-encoding', 'r.csv', iconv.encode('Source,Target\n亜,愛\n', 'euc-jp')],
  ['rules-bad-encoding', 'r.csv', iconv.encode('Source,Target\nMüller,Mueller\n', 'latin1')],
])('refuses with %s', async (code, file, content) => {
  expect(await problemOf(read(file, content))).toMatchObject({ code, file });
});

describe('limits', () => {
  test.each(['Source', 'Target'])('a %s has up to 1,024 characters', async (field) => {
    const file = (count: number) =>
      JSON.stringify([{ Source: 'a', Target: 'b', [field]: '𠮷'.repeat(count) }]);
    expect(await read('r.json', file(1024))).toHaveLength(1);
    expect(await problemOf(read('r.json', file(1025)))).toMatchObject({
      code: 'rule-too-long',
      field,
      limit: 1024,
    });
  });

  test('a file has up to 200,000 rules', async () => {
    const file = (count: number) => `Source,Target\n${'a,b\n'.repeat(count)}`;
    expect((await read('r.csv', file(200_000))).length).toBe(200_000);
    expect(await problemOf(read('r.csv', file(200_001)))).toMatchObject({
      code: 'rules-too-many',
      limit: 200_000,
    });
  });
});

const text = (minLength = 0) =>
  fc.string({
    unit: fc.constantFrom(...`='+-@",;| \t\r\n\0\x1a\ufeffa1𠮷`, ' (JSON)'),
    minLength,
    maxLength: 5,
  });
const extra = fc.dictionary(
  fc.oneof(text(), fc.constantFrom('extra', '__proto__', 'Column 1')),
  fc.oneof(text(), fc.constantFrom(null, true, 1.5, [], { a: '=' }, '\ud800')),
  { minKeys: 1, maxKeys: 3, noNullPrototype: true },
);
const anyRule = fc
  .record(
    {
      Source: text(1),
      Target: text(),
      Category: text(),
      Note: text(),
      Enabled: fc.boolean(),
      RuleType: fc.constantFrom('Character', 'String'),
      MatchType: fc.constantFrom('Contains', 'Exact'),
      Priority: fc.oneof(fc.integer(), fc.constantFrom(1.125, 1e21)),
      When: fc.constantFrom('Always', 'Unmappable'),
      IgnoreCase: fc.constant(true),
      WholeWord: fc.constant(true),
      Columns: fc.constantFrom('2', '2,4-6,住所', '-'),
      extra,
    },
    { requiredKeys: ['Source', 'Target'], noNullPrototype: true },
  )
  .map(createRule);
const anyTest = fc.record({ Input: text(), Expected: text(), Enabled: fc.boolean(), Note: text(), extra });

describe('export then import loses nothing', () => {
  test.each(['json', 'csv'] as const)('as %s', async (format) => {
    await fc.assert(
      fc.asyncProperty(fc.array(anyRule, { maxLength: 4 }), async (rules) => {
        expect(await read(`r.${format}`, writeRuleFile(rules, format))).toEqual(rules);
      }),
      { numRuns: 500 },
    );
  });

  test('of test cases', async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(anyTest), async (tests) => {
        expect(await readRuleTests('r.tests.json', writeRuleTests(tests))).toEqual(tests);
      }),
    );
  });
});

test.each([
  ['r.json', fc.array(anyRule).map((rules) => writeRuleFile(rules, 'json')), readRuleFile],
  ['r.csv', fc.array(anyRule).map((rules) => writeRuleFile(rules, 'csv')), readRuleFile],
  ['r.tests.json', fc.array(anyTest).map(writeRuleTests), readRuleTests],
])('a damaged %s is read, or refused with a problem', async (file, valid, reader) => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(8), fc.uint8Array({ maxLength: 3 })), {
    minLength: 1,
    maxLength: 3,
  });
  await fc.assert(
    fc.asyncProperty(valid, damage, async (original, edits) => {
      const bytes = [...original];
      for (const [at, removed, added] of edits) bytes.splice(at % (bytes.length + 1), removed, ...added);
      await reader(file, Uint8Array.from(bytes)).then(
        (entries) => expect(entries).toBeInstanceOf(Array),
        (error) => {
          expect(error).toBeInstanceOf(ProblemError);
          expect(error).toMatchObject({ problem: { file } });
        },
      );
    }),
    { numRuns: 400 },
  );
});
