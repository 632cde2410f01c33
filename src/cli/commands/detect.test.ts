import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { sandbox } from '../testing/cli';

const ROSTER = '番号,氏名\r\n1,佐藤 さくら\r\n';
const FILES = { '名簿 1.CSV': iconv.encode(ROSTER, 'cp932'), 'short.txt': Uint8Array.of(0xb0, 0xa1, 0x0a) };

test('prints a line of JSON for each file, and goes on past one that is missing', () => {
  const { status, stdout } = sandbox(FILES).run(['detect', '名簿 1.CSV', 'missing', 'short.txt', '--json']);
  const [roster, missing, short] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(roster).toMatchObject({ file: '名簿 1.CSV', certain: true });
  expect(roster.candidates[0]).toEqual({
    encoding: 'cp932',
    confidence: 1,
    sample: '番号,氏名\n1,佐藤 さくら',
  });
  expect([missing.ok, short.certain, status]).toEqual([false, false, 1]);
});

test('prints a table, for a pipe too', () => {
  const { status, stdout } = sandbox(FILES).run(['detect', '-', 'short.txt'], { input: ROSTER });
  expect(stdout).toMatch(/^- +certain +utf-8 +100% +番号,氏名$/m);
  expect(stdout).toMatch(/euc-kr +\d+% +가/);
  expect(status).toBe(0);
});

test('convert stops at an uncertain file, and shows the candidates with their samples', () => {
  const box = sandbox(FILES);
  const { status, stderr } = box.run(['convert', 'short.txt', 'out.txt']);
  expect(stderr).toMatch(/euc-jp +\d+% +亜/);
  expect([status, box.list().includes('out.txt')]).toEqual([1, false]);
});

test('damaged UTF-8 is named, and is read as UTF-8 when its bytes may be marked', () => {
  const box = sandbox({ 'in.txt': Buffer.concat([Buffer.from('José\nZoë'), Buffer.of(0xe9)]) });
  const args = ['convert', 'in.txt', '-', '--output-encoding', 'utf-8'];
  expect(box.run(args).stderr).toMatch(/line 2.*utf-8 with some damaged bytes/);
  expect(box.run([...args, '--on-invalid', 'mark']).stdout).toBe('José\nZoë[0xE9]');
});

test('a final 0x1A is kept', () => {
  const box = sandbox({ 'in.txt': iconv.encode(`${ROSTER}\x1a`, 'cp932') });
  expect(box.run(['convert', 'in.txt', '-', '--output-encoding', 'utf-8']).stdout).toBe(`${ROSTER}\x1a`);
});

test('joined exports are refused with an offer, and both ways through the engine read them as mixed', () => {
  // The long line is held back across the slices of the fast path.
  const appended = `2,髙橋 花子\r\n3,${'東西'.repeat(600)}\r\n`.repeat(40);
  const box = sandbox({ 'in.csv': Buffer.concat([FILES['名簿 1.CSV'], Buffer.from(`\ufeff${appended}`)]) });
  const refused = box.run(['convert', 'in.csv', '-']);
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining('--input-encoding mixed')]);
  const mixed = ['convert', 'in.csv', '-', '--input-encoding', 'mixed'];
  const inPlace = box.run(mixed);
  expect(inPlace.bytes).toEqual(iconv.encode(ROSTER + appended, 'cp932'));
  const byRows = box.run([...mixed, '--fixed-width', '4,2400']);
  expect(iconv.decode(byRows.bytes, 'cp932')).toMatch(/1 {3}佐藤 さくら +\r\n2 {3}髙橋 花子/);
  for (const { stderr } of [inPlace, byRows])
    expect(stderr).toMatch(/UTF-8: 80 \(line 3-82\).*: 2 \(line 1-2\)/);
  expect(box.run(['convert', 'in.csv', '-', '--output-encoding', 'mixed']).status).toBe(2);
});
