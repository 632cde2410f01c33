import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { VERSION_1_FILES, zipOf } from '../../settings/testing/version-1';
import { sandbox } from '../testing/cli';

const DATA = Object.fromEntries(
  Object.entries(VERSION_1_FILES).map(([name, json]) => [`data/${name}`, JSON.stringify(json)]),
);

describe('profiles and names', { timeout: 60_000 }, () => {
  test('a profile gives the options, the dictionary and the name, and flags override it', () => {
    // A file of the dictionary's name in the working folder must not be taken for it.
    const box = sandbox({ ...DATA, 'in.txt': '東京😀\n', '人名表.json': '[]' });
    expect(box.run(['convert', 'in.txt', '--profile', '基幹']).status).toBe(0);
    expect(box.read('月次_in.txt').toString('hex')).toBe('54594fa2ae0d0a');
    box.run(['convert', 'in.txt', '--profile', '基幹', '--fallback', '?', '--name', '{name}-{preset}{ext}']);
    expect(box.text('in-月次.txt')).toBe('TYO?\r\n');
  });

  test('a profile without a dictionary does not get the standing one', () => {
    const box = sandbox({
      'in.txt': 'a',
      'data/profiles.json': '[{"Name":"Plain"}]',
      'data/replacement_rules.json': '[{"Source":"a","Target":"b"}]',
    });
    expect(box.run(['convert', 'in.txt', '-', '--profile', 'plain']).stdout).toBe('a');
  });

  test('the date is local', () => {
    const box = sandbox({ 'in.txt': 'a' });
    const timeZone = 'Pacific/Kiritimati';
    const today = () => `${new Date().toLocaleDateString('sv', { timeZone }).replaceAll('-', '')}.txt`;
    const before = today();
    box.run(['convert', 'in.txt', '--name', '{yyyyMMdd}{ext}'], { env: { TZ: timeZone } });
    expect([before, today()]).toContain(box.list()[0]);
  });

  test.each([
    [['--name', '../{name}{ext}'], 2, 'cannot be a file name'],
    [['--name', '{date}'], 2, '{date}'],
    [['--profile', 'none'], 1, 'Profiles: 基幹'],
    [['--name-preset', 'none'], 1, 'Presets: 月次'],
  ])('%j writes nothing', (flags, status, words) => {
    const box = sandbox({ ...DATA, 'in.txt': 'a' });
    const before = box.list();
    expect(box.run(['convert', 'in.txt', ...flags])).toMatchObject({
      status,
      stderr: expect.stringContaining(words),
    });
    expect(box.list()).toEqual(before);
  });
});

describe('settings', { timeout: 60_000 }, () => {
  const mine = {
    's.zip': zipOf({ ...VERSION_1_FILES, 'plain.json': [] }),
    'data/profiles.json': '[{"Name":"基幹"},{"Name":"Mine"}]',
    'data/replacement_rules.json': '[{"Source":"a","Target":"b"}]',
    'data/Plain.json': 'damaged',
    'data/Plain.tests.json': '[]',
  };

  test('import shows the counts, and changes nothing without a yes', () => {
    const box = sandbox(mine);
    const { status, stderr } = box.run(['settings', 'import', 's.zip']);
    expect(status).toBe(1);
    expect(stderr).toMatch(/Profiles +1 +replaces: 基幹\n[^]*Rule sets +2 +replaces: Plain\n[^]*--yes/);
    expect(box.list()).toEqual(Object.keys(mine).sort());
  });

  test('import merges, and its backup restores the very bytes', () => {
    const box = sandbox(mine);
    const json = (...args: string[]) => JSON.parse(box.run(['settings', ...args, '--json']).stdout);
    const current = () => box.list().filter((name) => !name.includes('backups/'));
    const { backup } = json('import', 's.zip', '--yes');
    expect(json('list')).toMatchObject({
      profiles: ['Mine', '基幹'],
      dictionaries: ['Plain', 'replacement_rules', '人名表'],
      namePresets: ['月次'],
    });
    expect(box.text('data/replacement_rules.json')).toBe(mine['data/replacement_rules.json']);
    expect(current()).not.toContain('data/Plain.tests.json');
    expect(json('history').backups).toMatchObject([{ name: backup }]);
    expect(json('restore', '../data', '--yes').error.code).toBe('settings-backup-not-found');
    expect(json('restore', backup, '--yes').ok).toBe(true);
    expect(
      Object.fromEntries(current().map((name) => [name, name === 's.zip' ? box.read(name) : box.text(name)])),
    ).toEqual(mine);
  });

  test('a bad ZIP changes nothing', () => {
    const box = sandbox({ 's.zip': zipOf({ ...VERSION_1_FILES, 'z.json': [{ Source: 'a' }] }) });
    expect(box.run(['settings', 'import', 's.zip', '--yes'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('z.json'),
    });
    expect(box.list()).toEqual(['s.zip']);
  });

  test('export writes every file, and overwrites neither an old ZIP unasked nor a source at all', () => {
    const box = sandbox(DATA);
    expect(box.run(['settings', 'export', 's.zip']).status).toBe(0);
    expect(Object.keys(unzipSync(box.read('s.zip'))).sort()).toEqual(Object.keys(VERSION_1_FILES).sort());
    expect(box.run(['settings', 'export', 's.zip']).stderr).toContain('--force');
    expect(box.run(['settings', 'export', 'data/profiles.json', '--force']).status).toBe(1);
    expect(box.text('data/profiles.json')).toBe(DATA['data/profiles.json']);
  });
});
