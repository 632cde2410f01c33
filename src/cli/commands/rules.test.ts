import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { sandbox } from '../testing/cli';

const RULES = '[{"Source":"たか","Target":"髙"}]';

test('check lists conflicts and bad rows with their lines, and exits 1', () => {
  const { run } = sandbox({ 'r.csv': 'Source,Target,Priority\n髙,高,\n髙,嵩,\n,x,\na,b,high\n' });
  const { status, stdout } = run(['rules', 'check', 'r.csv']);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /line 5: Priority.*several targets.*line 2: "髙" → "高".*line 3.*Empty source.*line 4.*3 problems/s,
  );
  expect(run(['rules', 'check', 'r.csv'], { env: { LC_ALL: 'ja_JP.UTF-8' } }).stdout).toContain(
    '3 行目: 「髙」→「嵩」',
  );
  expect(JSON.parse(run(['rules', 'check', 'r.csv', '--json']).stdout)).toMatchObject({
    ok: false,
    conflicts: [{ kind: 'two-targets', rules: [{ line: 2 }, { line: 3 }] }, { kind: 'empty-source' }],
    badEntries: [{ code: 'rule-bad-field', line: 5 }],
  });
});

test('check goes by the output encoding, and finds a dictionary by its name', () => {
  const { run } = sandbox({ 'data/names.json': RULES });
  expect(run(['rules', 'check', 'names'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('no conflicts'),
  });
  expect(run(['rules', 'check', 'names', '--output-encoding', 'shift_jis'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('shift_jis cannot hold the target'),
  });
});

test('test runs the enabled cases beside the file, and shows the codes that differ', () => {
  const cases = [
    { Input: 'たか橋', Expected: '髙橋', Note: 'はしご' },
    { Input: 'a', Expected: 'b', Enabled: false },
  ];
  const { run } = sandbox({ 'r.json': RULES, 'r.tests.json': JSON.stringify(cases) });
  expect(run(['rules', 'test', 'r.json'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 passed, 0 failed, 1 disabled'),
  });
  const strict = ['rules', 'test', 'r.json', '--output-encoding', 'shift_jis'];
  expect(run(strict)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Case 1 failed \(はしご\).*髙橋 +U\+9AD9.*高橋 +U\+9AD8/s),
  });
  expect(JSON.parse(run([...strict, '--json']).stdout)).toMatchObject({
    ok: false,
    failures: [{ entry: 1, actual: '高橋' }],
  });
});

test('test fails when its cases are missing or unreadable', () => {
  const { run } = sandbox({ 'r.json': RULES, 'bad.json': '[\n{"Input":"a"}]' });
  expect(run(['rules', 'test', 'r.json'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('r.tests.json'),
  });
  expect(run(['rules', 'test', 'r.json', '--tests', 'bad.json'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('line 2: Expected'),
  });
  expect(run(['rules', 'test']).status).toBe(2);
});

test('convert takes rules from CSV in cp932, and writes nothing if a row is bad', () => {
  const { run, read, list } = sandbox({
    'in.txt': '髙橋表',
    'r.csv': iconv.encode('Source,Target,Enabled\r\n髙,高,TRUE\r\n表,裏,FALSE\r\n', 'cp932'),
    'bad.csv': 'Source,Target\n髙,高\n表\n',
  });
  const convert = (rules: string) =>
    run(['convert', 'in.txt', 'out.txt', '--input-encoding', 'utf-8', '--rules', rules]);
  expect(convert('bad.csv')).toMatchObject({ status: 1, stderr: expect.stringContaining('bad.csv, line 3') });
  expect(list()).not.toContain('out.txt');
  expect(convert('r.csv').status).toBe(0);
  expect(iconv.decode(read('out.txt'), 'cp932')).toBe('高橋表');
});
