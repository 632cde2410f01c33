import { expect, it } from 'vitest';
import { sandbox } from '../testing/cli';

const ROSTER = '𠮷田,😀?\r\n';

it('undoes a verified conversion, and refuses the log of another', () => {
  const box = sandbox({ 'a.csv': ROSTER, 'b.csv': `${ROSTER}x\r\n` });
  for (const name of ['a', 'b']) {
    expect(
      box.run(['convert', `${name}.csv`, `${name}.out`, '--fallback', 'Drop', '--verify']).stderr,
    ).toContain('Verified');
  }
  expect(
    box.run(['restore', 'a.out', 'back.csv', '--input-encoding', 'cp932', '--log', 'a.out.changes.csv'])
      .status,
  ).toBe(0);
  expect(box.text('back.csv')).toBe(ROSTER);
  const wrong = box.run(['restore', 'b.out', 'wrong.csv', '--log', 'a.out.changes.csv']);
  expect([wrong.status, box.list().includes('wrong.csv')]).toEqual([1, false]);
  expect(wrong.stderr).toContain('does not belong');
  expect(
    box.run(['restore', 'a.out', 'a.out.changes.csv', '--log', 'a.out.changes.csv', '--force']).status,
  ).toBe(1);
});

it('verifies without keeping a log', () => {
  const box = sandbox({ 'a.csv': ROSTER });
  expect(
    JSON.parse(box.run(['convert', 'a.csv', 'o.csv', '--verify', '--no-log', '--json']).stdout).verified,
  ).toBe(true);
  expect(box.list()).toEqual(['a.csv', 'o.csv']);
});
