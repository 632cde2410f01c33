import { describe, expect, it } from 'vitest';
import { sandbox } from './testing/cli';

const TABLE = '外字,文字\nF040,𠮷\n';
const files = { 'in/a.txt': Uint8Array.of(0xf0, 0x40, 0xf0, 0x41) };
const OPTIONS = ['--input-encoding', 'cp932', '--output-encoding', 'utf-8', '--fallback', '〓'];

describe('--gaiji', () => {
  it('takes a name in the data folder, in a batch too, and lists the names for one that is not there', () => {
    const box = sandbox({ ...files, 'data/市.gaiji.csv': TABLE });
    expect(box.run(['batch', 'in', 'out', ...OPTIONS, '--gaiji', '市']).status).toBe(0);
    expect(box.text('out/a_converted.txt')).toBe('𠮷〓');
    expect(box.run(['convert', 'in/a.txt', '-', '--gaiji', '町'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('市'),
    });
  });

  it('never writes over its table', () => {
    const box = sandbox({ ...files, 'g.csv': TABLE });
    expect(
      box.run(['convert', 'in/a.txt', 'g.csv', ...OPTIONS, '--gaiji', 'g.csv', '--force']).status,
    ).not.toBe(0);
    expect(box.text('g.csv')).toBe(TABLE);
  });

  it('travels in the settings ZIP, by name or by path, and a backup takes it away again', () => {
    const box = sandbox({
      ...files,
      'data/市.gaiji.csv': TABLE,
      'data/県.csv': 'code,character\nF141,𠮷\n',
      'data/profiles.json': JSON.stringify([
        { Name: 'p', Gaiji: '市', OutputGaiji: '県.csv', Fallback: '?' },
      ]),
    });
    const other = ['--data-dir', 'other'];
    expect(box.run(['settings', 'export', 's.zip']).status).toBe(0);
    const { backup } = JSON.parse(
      box.run(['settings', 'import', 's.zip', '--yes', '--json', ...other]).stdout,
    );
    const { bytes } = box.run([
      'convert',
      'in/a.txt',
      '-',
      '--input-encoding',
      'cp932',
      '--profile',
      'p',
      ...other,
    ]);
    expect(bytes.toString('hex')).toBe('f1413f');
    box.run(['settings', 'restore', backup, '--yes', ...other]);
    expect(box.list().filter((name) => /^other\/[^/]*$/.test(name))).toEqual([]);
  });
});
