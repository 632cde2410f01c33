import { describe, expect, it } from 'vitest';
import { read, utils } from 'xlsx';
import { sandbox } from '../testing/cli';

const DESTINATION = {
  MaxRows: 2,
  Columns: [
    { Name: '番号', Type: 'digits', Length: 3, Unique: true },
    { Name: '氏名', Required: true },
  ],
};
const roster = (count: number) =>
  `氏名,番号\n${Array.from({ length: count }, (_, i) => `𠮷田,${i + 1}\n`).join('')}`;
const box = (input: string, more = {}) =>
  sandbox({ 'in.csv': input, 'data/基幹.destination.json': JSON.stringify(DESTINATION), ...more });
const CONVERT = ['convert', 'in.csv', 'out.csv', '--destination', '基幹', '--output-encoding', 'utf-8'];
const outputs = (folder) => folder.list().filter((name) => /^out/.test(name));

describe('a row limit', () => {
  it('gives each part its own log, and a forced rerun leaves none of a longer run', () => {
    const folder = box(roster(5));
    const { parts, verified } = JSON.parse(folder.run([...CONVERT, '--verify', '--json']).stdout);
    expect([parts.map(({ file }) => file), verified]).toEqual([
      ['out_001.csv', 'out_002.csv', 'out_003.csv'],
      true,
    ]);
    expect(folder.text('out_002.csv')).toBe('番号,氏名\r\n003,𠮷田\r\n004,𠮷田\r\n');
    expect(folder.run(['restore', 'out_003.csv', '-', '--log', 'out_003.csv.changes.csv']).stdout).toBe(
      '番号,氏名\r\n5,𠮷田\r\n',
    );

    folder.write('in.csv', roster(1));
    expect(folder.run(CONVERT).status).toBe(1);
    expect(folder.run([...CONVERT, '--force']).status).toBe(0);
    expect(outputs(folder)).toEqual(['out.csv', 'out.csv.changes.csv']);
  });

  it('writes no part if the last has a finding, but the list of findings', () => {
    const folder = box(`${roster(4)}=1+1,4\n,x\n`);
    const { status, stdout } = folder.run([
      ...CONVERT,
      '--findings',
      'f.xlsx',
      '--changed-rows',
      'out-who.csv',
      '--json',
    ]);
    expect([status, outputs(folder)]).toEqual([1, []]);
    expect(JSON.parse(stdout).findings[0]).toEqual({
      ...{ line: 6, field: '2', name: '番号', code: 'duplicate', value: '4', suggestion: null },
      message: 'Line 5 has the same value',
    });
    const rows = utils.sheet_to_json(read(folder.read('f.xlsx')).Sheets.Sheet1, { header: 1 });
    expect(rows.map((row) => `${row[0]} ${row.at(-1)}`)).toEqual([
      'Line Code',
      '6 duplicate',
      '7 type',
      '7 required',
    ]);
  });
});

it('lists the changed rows in her language, with her key and whole cells', () => {
  const folder = sandbox({
    'in.csv': '名簿\n番号,氏名\n=1,𠮷田 花子\n2,林\n',
    'e.csv': 'line,field,before,after\n4,氏名,林,森\n',
  });
  const args = ['convert', 'in.csv', '--edits', 'e.csv', '--changed-rows', 'who.csv', '--key', '番号'];
  expect(folder.run(args, { env: { LC_ALL: 'ja_JP.UTF-8' } }).status).toBe(0);
  expect(folder.text('who.csv').split('\r\n')).toEqual([
    '\ufeff行,番号,列,変更前,変更後,理由',
    expect.stringMatching(/^3,'=1,氏名,𠮷田 花子,吉田 花子,異体字/),
    '4,2,氏名,林,森,手で修正',
    '',
  ]);
});

it('names the output of the destination excel, and refuses a name that Excel would misread', () => {
  const folder = sandbox({ 'in.txt': '007\t𠮷\n' });
  expect(folder.run(['convert', 'in.txt', '--destination', 'excel']).status).toBe(0);
  expect(utils.sheet_to_json(read(folder.read('in_converted.xlsx')).Sheets.Sheet1, { header: 1 })).toEqual([
    ['007', '𠮷'],
  ]);
  expect(folder.run(['convert', 'in.txt', 'out.csv', '--destination', 'excel']).status).toBe(2);
});

it('takes a destination through a profile, a settings ZIP and a batch', () => {
  const profile = {
    FormatVersion: 2,
    Name: '月次',
    Destination: '基幹',
    Map: { 氏名: '姓+名' },
    OutputEncoding: 'utf-8',
  };
  const folder = box('', {
    'data/profiles.json': JSON.stringify([profile]),
    'in/a.csv': '番号,姓,名\n1,a,b\n2,c,d\n3,e,f\n',
  });
  folder.run(['settings', 'export', 's.zip']);
  folder.run(['settings', 'import', 's.zip', '--yes', '--data-dir', 'other']);
  expect(folder.run(['destinations', '--data-dir', 'other']).stdout).toMatch(/基幹[^]*excel/);
  const batch = ['batch', 'in', 'out', '--profile', '月次', '--data-dir', 'other', '--no-log', '--json'];
  expect(JSON.parse(folder.run(batch).stdout).files[0].parts).toHaveLength(2);
  expect(folder.text('out/a_converted_002.csv')).toBe('番号,氏名\r\n003,ef\r\n');

  folder.write('in/a.csv', '番号,姓,名\n1,a,b\n');
  expect(folder.run([...batch, '--force']).status).toBe(0);
  expect(outputs(folder)).toEqual(['out/a_converted.csv']);
  folder.write('in/a.csv', '番号,姓,名\n1,,\n');
  expect(JSON.parse(folder.run([...batch, '--force']).stdout).files[0].findings).toMatchObject([
    { line: 2, code: 'required' },
  ]);
});
