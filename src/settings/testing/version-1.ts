/**
 * Format version 1 as literal data. Users hold files and databases like these, so every later release
 * must open them: add a file for a new version, and never change this one.
 */
import { zipSync } from 'fflate';

const PROFILE = {
  Name: '基幹',
  InputEncoding: 'utf-8',
  OutputEncoding: 'euc-jp',
  Fallback: '〓',
  Format: 'auto',
  Delimiter: '',
  Newline: 'crlf',
  EbcdicNewline: '0x25',
  Bom: true,
  OnInvalid: 'stop',
  FallbackText: '',
  FallbackBytes: '',
  FallbackEncoding: '',
  Strict: false,
  Verify: false,
  Builtin: true,
  BuiltinOff: [],
  Clean: ['widen-kana'],
  Fields: '',
  Repertoire: '',
  RepertoireCharacters: '',
  MaxBytes: '',
  FixedWidth: '',
  FromFixedWidth: '',
  References: true,
  DecodeEntities: false,
  Sheet: '',
  AllSheets: false,
  Cells: 'displayed',
  SkipHidden: false,
  FillMerged: false,
  Rules: '人名表.json',
  NamePreset: '月次',
  NamePattern: '{preset}_{name}{ext}',
  Owner: '総務部',
};
const PRESET = { Name: '月次', Pattern: '{preset}_{name}{ext}' };
const RULE = {
  Source: '東京',
  Target: 'TYO',
  Category: '',
  Note: '',
  Enabled: true,
  RuleType: 'String',
  MatchType: 'Contains',
  Priority: 100,
  When: 'Always',
};
const TEST = { Input: '東京都', Expected: 'TYO都', Enabled: true, Note: '' };
const LAST_SETTINGS = Object.fromEntries(
  Object.entries(PROFILE).filter(([key]) => !/^(Name|Owner)$/.test(key)),
);
const LANGUAGES = [{ 'language.code': 'fr', 'language.name': 'Français', 'screen.settings': 'Réglages' }];

export const VERSION_1_FILES: Record<string, unknown> = {
  'app_settings.json': {
    FormatVersion: 1,
    Language: 'en',
    Theme: 'dark',
    Profile: '基幹',
    LastSettings: LAST_SETTINGS,
    Languages: LANGUAGES,
  },
  'profiles.json': [PROFILE],
  'output_name_presets.json': [PRESET],
  'replacement_rules.json': [],
  '人名表.json': [RULE],
  '人名表.tests.json': [TEST],
};

/** The records of each store of the database `mojimori`. */
export const VERSION_1_RECORDS = {
  profiles: [PROFILE],
  namePresets: [PRESET],
  dictionaries: [
    {
      name: '人名表',
      revision: '1-2',
      savedAt: 1_790_000_000_000,
      ruleCount: 1,
      testCount: 1,
      content: JSON.stringify({ rules: [RULE], tests: [TEST] }),
    },
  ],
  appSettings: [
    { key: 'Profile', value: '基幹' },
    { key: 'LastSettings', value: LAST_SETTINGS },
    { key: 'Languages', value: LANGUAGES },
    { key: 'device.lastExport', value: 1_790_000_000_000 },
  ],
  settingsBackups: [
    {
      id: 1,
      createdAt: 1_790_000_000_000,
      importedFile: 'old.zip',
      counts: { profiles: 1, dictionaries: 0, rules: 0, tests: 0, namePresets: 0, appSettings: 0 },
      formatVersion: 1,
      content: '{"profiles":[{"Name":"旧"}],"namePresets":[],"dictionaries":[],"app":{}}',
    },
  ],
};

/** A ZIP of files, each given as its bytes or as a JSON value. */
export function zipOf(files: Record<string, unknown>, level: 0 | 6 = 6): Buffer {
  const entries = Object.entries(files).map(([name, value]) => [
    name,
    value instanceof Uint8Array ? value : Buffer.from(JSON.stringify(value)),
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level }));
}
