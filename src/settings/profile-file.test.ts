import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../engine/options';
import { mergeLayers } from './option-layers';
import { OPTION_KEYS, OPTION_SCHEMA } from './option-schema';
import { differingOptions, layerOf, profileKey, savedSettingsOf, setupOf } from './profile';
import { readProfiles } from './profile-file';
import { writeJson } from './settings-json';
import { VERSION_1_FILES, VERSION_1_RECORDS } from './testing/version-1';

const read = (json: unknown) => readProfiles('profiles.json', writeJson(json));

test('reads keys and values in any letter case, and keeps unknown keys', async () => {
  expect(
    await read([
      { NAME: ' A ', fallback: 'drop', strict: 'TRUE', sheet: null, rules: 'n.json', Owner: { a: 1 } },
    ]),
  ).toEqual([{ Name: 'A', Fallback: 'Drop', Strict: true, Rules: 'n.json', Owner: { a: 1 } }]);
});

test.each([
  ['utf-8', true],
  ['utf-16le', true],
  ['cp932', false],
])('reads %s as Notepad saves it', async (encoding, addBOM) => {
  const bytes = iconv.encode('[\r\n{"Name": "基幹表"}\r\n]', encoding, { addBOM });
  expect(await readProfiles('profiles.json', bytes)).toEqual([{ Name: '基幹表' }]);
});

test.each([
  [{ Profiles: [] }, { code: 'settings-not-a-list' }],
  [[{ Name: 'A' }, {}], { code: 'settings-missing-field', where: 2, field: 'Name' }],
  [[{ Name: 'a' }, { Name: 'A' }], { code: 'settings-duplicate', name: 'A' }],
  [[{ Name: 'A', OutputEncoding: 'klingon' }], { code: 'settings-bad-field', entry: 'A', value: 'klingon' }],
  [[{ Name: 'A', FormatVersion: 3 }], { code: 'settings-newer', version: '3', known: 2 }],
  [[{ Name: 'A', FormatVersion: 'x' }], { code: 'settings-bad-field', field: 'FormatVersion' }],
  [[{ Name: 'A', Rules: 3 }], { code: 'settings-bad-field', field: 'Rules' }],
])('refuses %j', async (json, problem) => {
  await expect(read(json)).rejects.toMatchObject({ problem: { file: 'profiles.json', ...problem } });
});

test('any choice of options survives being saved', async () => {
  const values = OPTION_KEYS.map((key): [string, fc.Arbitrary<unknown>] => {
    const spec = OPTION_SCHEMA[key];
    if (key === 'headerRow') return [key, fc.constantFrom('auto', 'none', '3')];
    if (spec.kind === 'pairs') return [key, fc.constantFrom({}, { 氏名: '姓+名', a: '' })];
    if (spec.kind === 'flag') return [key, fc.boolean()];
    if (spec.kind === 'choice') return [key, fc.constantFrom(...spec.values)];
    if (spec.kind === 'list') return [key, fc.shuffledSubarray([...spec.values])];
    return [
      key,
      spec.kind === 'text' ? fc.string({ unit: 'grapheme' }) : fc.constantFrom('utf-16', 'euc-jp'),
    ];
  });
  await fc.assert(
    fc.asyncProperty(fc.record(Object.fromEntries(values), { requiredKeys: [] }), async (record) => {
      const chosen = { ...record };
      const setup = { chosen, dictionary: 'a.b', namePreset: '', namePattern: 'x{ext}' };
      const [profile] = await read([{ Name: 'A', ...savedSettingsOf(setup) }]);
      expect(setupOf(profile, [])).toEqual(setup);
    }),
  );
});

test('a version 1 profile gives every value that it holds, and its defaults override nothing', async () => {
  const [fromFile] = await read(VERSION_1_FILES['profiles.json']);
  for (const profile of [fromFile, VERSION_1_RECORDS.profiles[0]]) {
    const { options } = mergeLayers([layerOf(profile)]);
    for (const key of Object.keys(OPTION_SCHEMA) as (keyof typeof options)[])
      if (profileKey(key) in profile) expect(profile).toHaveProperty(profileKey(key), options[key]);
    const over = mergeLayers([{ bom: false, newline: 'lf', strict: true }, layerOf(profile)]);
    expect(over.options).toMatchObject({ bom: false, newline: 'crlf', strict: true });
  }
});

test('a default value is a choice from version 2 on', async () => {
  const saved = { Newline: 'keep', Fallback: '[U+XXXX]' };
  const profiles = await read([
    { Name: 'A', ...saved },
    { Name: 'B', formatversion: '2', ...saved },
  ]);
  expect(profiles.map(layerOf)).toEqual([{}, { newline: 'keep', fallback: '[U+XXXX]' }]);
});

test('saving over a version 1 profile keeps its unknown keys, and only the chosen options', () => {
  const [old] = VERSION_1_RECORDS.profiles;
  expect(savedSettingsOf({ ...setupOf(old, []), chosen: { bom: true } }, old)).toStrictEqual({
    Name: '基幹',
    FormatVersion: 2,
    Bom: true,
    Rules: '人名表.json',
    NamePreset: '月次',
    NamePattern: '{preset}_{name}{ext}',
    Owner: '総務部',
  });
});

test("a preset's pattern wins, and the profile's own serves when the preset is gone", () => {
  const profile = { NamePreset: 'P', NamePattern: 'own' };
  expect(setupOf(profile, [{ Name: 'p', Pattern: 'new' }]).namePattern).toBe('new');
  expect(setupOf(profile, []).namePattern).toBe('own');
});

test('an alias of an encoding is no difference', () => {
  const other = { ...DEFAULT_OPTIONS, outputEncoding: 'Windows-31J', strict: true };
  expect(differingOptions(DEFAULT_OPTIONS, other)).toEqual(['strict']);
});
