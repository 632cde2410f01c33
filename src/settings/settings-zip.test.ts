import fc from 'fast-check';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { ProblemError } from '../engine/problems/problem';
import { planImport } from './import-plan';
import { readSettingsZip, writeSettingsZip } from './settings-zip';
import { VERSION_1_FILES, zipOf } from './testing/version-1';

const read = (zip: Uint8Array) => readSettingsZip('s.zip', zip);
const CENTRAL = Buffer.from('PK\x01\x02', 'latin1');
const clean = await read(zipOf(VERSION_1_FILES));

/** As Explorer packs: names in cp932 and not flagged. Each is first written as ASCII of the same length. */
function windowsZip(prefix: string): Buffer {
  const files = Object.entries(VERSION_1_FILES).map(([name, value], index) => {
    const bytes = iconv.encode(prefix + name, 'cp932');
    return { bytes, standIn: `#${index}`.padEnd(bytes.length, '_'), value };
  });
  const zip = zipOf(Object.fromEntries(files.map(({ standIn, value }) => [standIn, value])));
  for (const { bytes, standIn } of files) {
    for (let at = zip.indexOf(standIn); at >= 0; at = zip.indexOf(standIn)) bytes.copy(zip, at);
  }
  return zip;
}

test('opens version 1, and writes back all that it holds', () => {
  expect(clean.skipped).toEqual([]);
  expect(clean.settings.dictionaries).toMatchObject([
    { name: '人名表', rules: [{ Source: '東京', Target: 'TYO' }], tests: [{ Expected: 'TYO都' }] },
  ]);
  const written = Object.entries(unzipSync(writeSettingsZip('s.zip', clean.settings)));
  const files = Object.fromEntries(
    written.map(([name, bytes]) => [name, JSON.parse(String(Buffer.from(bytes)))]),
  );
  expect(files).toMatchObject(VERSION_1_FILES);
  expect(Object.keys(files)).toHaveLength(6);
});

test.each(['', '設定表/', 'ソ\\設定\\', './'])('opens a ZIP that Windows packed under %j', async (prefix) => {
  expect(await read(windowsZip(prefix))).toEqual(clean);
});

test('needs no version, ignores litter, and names what else it leaves out', async () => {
  const { settings, skipped } = await read(
    zipOf({
      'top/': new Uint8Array(),
      'top/Profiles.JSON': [{ Name: 'A' }],
      'top/Thumbs.db': 0,
      '__MACOSX/top/._profiles.json': 0,
      'top/readme.txt': 0,
      'top/package.json': {},
      'top/backups/1/profiles.json': [],
      'top/か\u3099.json': [],
    }),
  );
  expect(settings).toMatchObject({ profiles: [{ Name: 'A' }], dictionaries: [{ name: 'が' }] });
  expect(skipped).toEqual(['readme.txt', 'package.json', 'backups/1/profiles.json']);
});

test.each(['../x.json', 'a/../../x', '..\\x', '/etc/x', 'C:\\x', '\\\\server\\x'])(
  'refuses the path %s',
  async (path) => {
    await expect(read(zipOf({ 'profiles.json': [], [path]: [] }))).rejects.toThrow('settings-zip-outside');
  },
);

test.each([
  [{ 'profiles.json': 'a newer form', 'app_settings.json': { formatVersion: 2 } }, 'settings-newer'],
  [{ 'app_settings.json': { FormatVersion: 'x' } }, 'settings-bad-field'],
  [{ 'data.json': [] }, 'settings-zip-empty'],
  [{ 'profiles.json': [], 'a.json': [], 'A.json': [] }, 'settings-duplicate'],
  [{ 'profiles.json': [], 'a.json': [{ Source: 'a' }] }, 'rule-missing-field'],
])('refuses %j', (files, code) => expect(read(zipOf(files))).rejects.toThrow(code));

test('takes 1,000 entries and no more', async () => {
  const withFiles = (count: number) =>
    zipOf(
      {
        'profiles.json': [],
        ...Object.fromEntries(Array.from({ length: count - 1 }, (_, i) => [`${i}.txt`, 0])),
      },
      0,
    );
  expect((await read(withFiles(1000))).skipped).toHaveLength(999);
  await expect(read(withFiles(1001))).rejects.toThrow('settings-zip-too-many');
});

test('refuses more than 64 MiB, also when the ZIP claims less', { timeout: 60_000 }, async () => {
  const zip = zipOf({ 'profiles.json': new Uint8Array((64 << 20) + 1) });
  await expect(read(zip)).rejects.toThrow('settings-zip-too-large');
  zip.writeUInt32LE(2, zip.lastIndexOf(CENTRAL) + 24);
  await expect(read(zip)).rejects.toThrow('settings-zip-too-large');
});

test('notices a changed byte by its CRC, and a password by its flag', async () => {
  const zip = zipOf({ 'profiles.json': [{ Name: 'Alpha' }] }, 0);
  zip.write('O', zip.indexOf('Alpha'));
  await expect(read(zip)).rejects.toMatchObject({
    problem: { code: 'settings-zip-damaged', entry: 'profiles.json' },
  });
  zip[zip.indexOf(CENTRAL) + 8] |= 1;
  await expect(read(zip)).rejects.toThrow('settings-zip-locked');
});

test('a ZIP with any byte changed gives a problem or the same settings', async () => {
  const zip = zipOf(VERSION_1_FILES);
  await fc.assert(
    fc.asyncProperty(fc.nat(zip.length - 1), fc.integer({ min: 1, max: 255 }), async (at, bits) => {
      const outcome = await read(zip.map((byte, i) => (i === at ? byte ^ bits : byte))).catch(
        (error: unknown) => error,
      );
      if (!(outcome instanceof ProblemError)) expect(outcome).toEqual(clean);
    }),
    { numRuns: 1000 },
  );
});

test('an import replaces by name in any letter case, and keeps the rest', () => {
  const { summary, result } = planImport(
    {
      profiles: [{ Name: 'a' }, { Name: 'Mine' }],
      namePresets: [],
      dictionaryNames: ['Names'],
      app: { Theme: 'dark', Language: 'ja' },
    },
    {
      profiles: [
        { Name: 'A', Rules: 'names' },
        { Name: 'B', Rules: 'gone.json' },
      ],
      namePresets: [],
      dictionaries: [{ name: 'NAMES', rules: [], tests: [] }],
      app: { Theme: 'light' },
    },
  );
  expect(summary.replaced).toEqual({
    destinations: [],
    gaijiTables: [],
    profiles: ['a'],
    dictionaries: ['Names'],
    namePresets: [],
    appSettings: ['Theme'],
  });
  expect(summary.warnings).toEqual([{ code: 'profile-dictionary-missing', profile: 'B', name: 'gone' }]);
  expect(result).toMatchObject({
    profiles: [{ Name: 'Mine' }, { Name: 'A', Rules: 'Names.json' }, { Name: 'B' }],
    app: { Theme: 'light', Language: 'ja' },
  });
});
