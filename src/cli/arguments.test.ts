import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { CLI, isPosix, sandbox } from './testing/cli';

test.each([[['--log', '']], [['--log=']], [['--log', '--force']], [['--fallback-text', '--strict']]])(
  '%j is wrong usage',
  (flags) => {
    const box = sandbox({ 'a.txt': '😀' });
    const { status, stderr } = box.run(['convert', 'a.txt', 'out.txt', ...flags]);
    expect([status, box.list()]).toEqual([2, ['a.txt']]);
    expect(stderr).toContain('needs a value');
  },
);

test('a value may be dashes, or a flag if it is attached', () => {
  const { run } = sandbox({ 'a.txt': '😀' });
  expect(run(['convert', 'a.txt', '-', '--fallback-text', '--']).stdout).toBe('--');
  expect(run(['convert', 'a.txt', '-', '--fallback-text=--strict']).stdout).toBe('--strict');
});

test.each([[['2 3 4']], [['2', '3', '4']]])('widths as PowerShell passes them: %j', (widths) => {
  const { run } = sandbox({ 'a.csv': 'a,b,c\n' });
  expect(run(['convert', '--fixed-width', ...widths, 'a.csv', '-']).stdout).toBe('a b  c   \n');
});

test('limits as PowerShell passes them', () => {
  const { run } = sandbox({ 'a.csv': 'a,bbb\n' });
  expect(run(['convert', 'a.csv', '-', '--max-bytes', '1=2 2=2']).stderr).toContain('limit 2');
});

test('wildcards are expanded, and a second match never becomes the output', () => {
  const box = sandbox({
    'p/(1).csv': 'a\n',
    'p/(2).csv': 'b\n',
    'p/~$x.csv': 'x',
    'p/d.csv/c': '',
    'p/c.txt': 'c',
  });
  expect(box.run(['join', 'p/*.csv', '--output', '-']).stdout).toBe('a\nb\n');
  expect(box.run(['convert', 'p/?.txt', '-']).stdout).toBe('c');
  expect(box.run(['convert', 'p/(*).csv', '--force']).status).toBe(2);
  expect(box.text('p/(2).csv')).toBe('b\n');
  expect(box.run(['detect', '*.none']).stderr).toContain('*.none was not found');
});

test('--json is ASCII', () => {
  const { stdout } = sandbox({ '名簿.txt': '𠮷' }).run(['convert', '名簿.txt', '--preview', '--json']);
  expect(stdout).toMatch(/^[ -~]+\n$/);
  expect(JSON.parse(stdout)).toMatchObject({ input: { file: '名簿.txt' }, summary: [{ before: '𠮷' }] });
});

test.runIf(isPosix).each([
  [`trap '' XFSZ; ulimit -f 1; "$0" "$1" encodings --json > list`, 1],
  [`trap '' XFSZ; ulimit -f 1; "$0" "$1" help convert > list`, 1],
  [`mkfifo pipe; true < pipe & exec > pipe; wait; "$0" "$1" encodings`, 0],
])('%s exits with %i', (script, status) => {
  const { folder, env } = sandbox();
  expect(spawnSync('sh', ['-c', script, process.execPath, CLI], { cwd: folder, env }).status).toBe(status);
});
