import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { misspeltRuleKeys } from '../engine/rules/misspelt-keys';
import { createRule } from '../engine/rules/rule';
import { convert } from '../engine/testing/convert';
import { misspeltProfileKeys } from './profile-file';
import { readRuleFile } from './rule-file';

const read = (content: string | Uint8Array, name = 'r.csv') => readRuleFile(name, Buffer.from(content));
const rule = (more = {}) => createRule({ Source: '髙', Target: '高', ...more });

describe('titles', () => {
  test.each([
    '置換前,置換後\n髙,高\n',
    '人名の置換表\n\n変換後\t変換前\n高\t髙\n',
    '置換前の文字（旧字）,置換後の文字\n髙,高\n',
    '置換前,置換後\nSource,Target\n髙,高\n',
  ])('reads %j', async (text) => expect(await read(iconv.encode(text, 'cp932'))).toEqual([rule()]));

  test('reads marks for on and off, and refuses others', async () => {
    expect(await read('置換前,置換後,有効,備考\n髙,高,×,姓\n')).toEqual([
      rule({ Enabled: false, Note: '姓' }),
    ]);
    await expect(read('置換前,置換後,有効\n髙,高,保留\n')).rejects.toThrow('rule-bad-field');
  });

  test("keeps a column of the user's own under a label", async () => {
    expect(await read('Source,Target,種類,Note,メモ\n髙,高,人名,a,b\n')).toEqual([
      rule({ Note: 'a', extra: { 種類: '人名', メモ: 'b' } }),
    ]);
  });
});

describe('keys that are nearly right', () => {
  test.each([
    ['Enable', 'Enabled'],
    ['ignore_case', 'IgnoreCase'],
    ['Prioirty', 'Priority'],
    ['Wehn', 'When'],
    ['Column', 'Columns'],
    ...['Name', 'Date', 'Id', 'Column 3', 'Author'].map((key) => [key, undefined]),
  ])('%s is taken for %s', (key, meant) => {
    const warnings = misspeltRuleKeys([rule({ extra: { [key!]: 1 } })]);
    expect(warnings).toEqual(meant ? [{ code: 'rule-key-misspelt', key, meant, count: 1 }] : []);
  });

  test('a conversion warns of them', async () => {
    const rules = await read('[{"Source":"髙","Target":"高","Enable":false}]', 'r.json');
    expect((await convert('髙', { rules })).report.warnings).toMatchObject([{ key: 'Enable' }]);
  });

  test('a profile has them too', () => {
    const profile = { Name: 'p', OutputEncodng: 'utf-8', Rule: 'r', Owner: 'x', Strict: true };
    expect(misspeltProfileKeys(profile)).toMatchObject([{ meant: 'OutputEncoding' }, { meant: 'Rules' }]);
  });
});
