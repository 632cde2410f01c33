import { expect, test } from 'vitest';
import { sandbox } from '../testing/cli';

test('lists names, code pages and aliases, in either language', () => {
  const { run } = sandbox();
  const { status, stdout } = run(['encodings']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Name +Code page +Aliases\ncp932 +932 +windows-31j, /);
  expect(stdout).toMatch(/^ibm037 +37 +ebcdic, /m);
  expect(run(['encodings'], { env: { LC_ALL: 'ja_JP.UTF-8' } }).stdout).toMatch(
    /^名前 +コードページ +別名\n/,
  );
});

test('--json gives the same to programs', () => {
  const { ok, encodings } = JSON.parse(sandbox().run(['encodings', '--json']).stdout);
  expect(ok).toBe(true);
  expect(encodings).toContainEqual({ name: 'koi8-r', aliases: [], codePage: 20866, mimeName: 'KOI8-R' });
  expect(encodings).toContainEqual(expect.objectContaining({ name: 'eucjp-ms', codePage: null }));
});

test.each([
  ['euc-jp', [], '1～2', '31a1c132'],
  ['ibm930', [], '1～\n', 'f10e43a10f25'],
  ['ebcdic', ['--ebcdic-newline', '0x15'], 'A\n', 'c115'],
])('convert writes %s %j', (encoding, flags, text, bytes) => {
  const { run, read } = sandbox({ 'in.txt': text });
  run(['convert', 'in.txt', 'out.txt', '--input-encoding', 'utf-8', '--output-encoding', encoding, ...flags]);
  expect(read('out.txt').toString('hex')).toBe(bytes);
});
