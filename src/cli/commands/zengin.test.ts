import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { OFFICE } from '../../engine/zengin/testing/bank-files';
import { sandbox } from '../testing/cli';

const TABLE =
  '銀行コード,支店コード,預金種目,口座番号,受取人名,金額\n5,103,普通,12345,やまだ,"12,000"\n9,101,1,1,ア,500\n';
const PROFILES = JSON.stringify([
  { FormatVersion: 2, Name: '支払', Destination: 'zengin-sogo', Set: OFFICE },
]);
const box = (more = {}) => sandbox({ 'in/a.csv': TABLE, 'data/profiles.json': PROFILES, ...more });
const SETTINGS = ['--profile', '支払', '--set', '振込指定日=2026/4/24'];
const TOTALS = 'count 2, total ¥12,500, Transfer date 2026/4/24 (Fri)';

it('takes the header from a profile, but asks for the date', () => {
  const folder = box();
  const undated = folder.run(['convert', 'in/a.csv', '--profile', '支払']);
  expect([undated.status, undated.stderr]).toEqual([1, expect.stringContaining('振込指定日')]);
  const { stderr } = folder.run(['convert', 'in/a.csv', ...SETTINGS, '--verify']);
  expect(stderr).toContain(TOTALS);
  expect(stderr).toMatch(/0005 三菱ＵＦＪ \/ 103 千代田 +count 1, ¥12,000/);
  expect(stderr).toMatch(/test upload/);
  const restored = folder.run([
    'restore',
    'in/a_converted.txt',
    '-',
    '--log',
    'in/a_converted.txt.changes.csv',
  ]);
  expect(restored.stdout).toMatch(/普通12345やまだ +0000012,000/);
});

it('writes parts with their own totals from a changed copy, and reads them', () => {
  const folder = box();
  const copy = JSON.parse(folder.run(['destinations', 'zengin-kyuyo']).stdout);
  folder.write('data/給与.destination.json', JSON.stringify({ ...copy, MaxRows: 1, Set: { 改行: 'なし' } }));
  const { stdout } = folder.run([
    'convert',
    'in/a.csv',
    'out.txt',
    ...SETTINGS,
    '--destination',
    '給与',
    '--verify',
    '--json',
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    verified: true,
    zengin: { written: { kind: '11', count: 2, total: 12500 } },
  });
  expect(iconv.decode(folder.read('out_002.txt'), 'cp932').slice(240, 259)).toBe('8000001000000000500');
  const read = folder.run(['convert', '-', '-', '--format', 'zengin'], { input: folder.read('out_001.txt') });
  expect(iconv.decode(read.bytes, 'cp932')).toContain('0005,103,1,0012345,ﾔﾏﾀﾞ,12000,');
  expect(read.stderr).toMatch(/count 1, total ¥12,000.*\n.*1234567890 ｶ\)ﾓｼﾞﾓﾘ/);
});

it.each([
  ['--fallback', '?'],
  ['--output-encoding', 'utf-8'],
  ['--set', '金額=1'],
  ['--set', '委託者=ア'],
])('exits 2 for %s %s', (...flags) =>
  expect(box().run(['convert', 'in/a.csv', ...SETTINGS, ...flags]).status).toBe(2),
);

it("gives each file's totals in a batch", () => {
  const { stdout, stderr } = box().run(['batch', 'in', 'out', ...SETTINGS]);
  expect(stdout + stderr).toContain(`a.csv: Bulk transfer (総合振込): ${TOTALS}`);
});
