import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { CLI, isPosix, sandbox } from '../testing/cli';

const YAMADA_CP932 = Buffer.from('8e529363', 'hex');

describe('convert', () => {
  it('writes the output and its log beside the input, and reports as JSON', () => {
    const box = sandbox({ '名 簿.CSV': '山田,𩸽\r\n' });
    const { status, stdout } = box.run(['convert', '名 簿.CSV', '--json']);
    expect(status).toBe(0);
    expect(box.read('名 簿_converted.CSV')).toEqual(
      Buffer.concat([YAMADA_CP932, Buffer.from(',[U+29E3D]\r\n')]),
    );
    expect(box.text('名 簿_converted.CSV.changes.csv')).toMatch(
      /^\ufeffline,column,field,kind,before,after,before_codes,after_codes,reason,.*\r\n1,4,2,fallback,𩸽,\[U\+29E3D\],U\+29E3D,/,
    );
    expect(JSON.parse(stdout)).toMatchObject({
      ok: true,
      input: { file: '名 簿.CSV', encoding: 'utf-8', detected: true },
      output: { file: '名 簿_converted.CSV', encoding: 'cp932', bytes: 16 },
      log: '名 簿_converted.CSV.changes.csv',
      counts: { fallback: 1 },
      summary: [{ before: '𩸽', beforeCodes: 'U+29E3D', count: 1 }],
    });
  });

  it('streams from stdin to stdout, past what it keeps in memory', () => {
    const box = sandbox();
    const { bytes } = box.run(['convert', '-', '--log', 'log.csv'], { input: '山田\n'.repeat(1_500_000) });
    expect(bytes.equals(Buffer.alloc(7_500_000, Buffer.concat([YAMADA_CP932, Buffer.from('\n')])))).toBe(
      true,
    );
    expect(box.list()).toEqual(['log.csv']);
  });

  it.each([
    [['--strict'], 3, /no substitute/],
    [['--output-encoding', 'shift_jiss'], 2, /Did you mean shift_jis/],
    [['--newline', 'cr'], 2, /--newline.*keep, crlf, lf/],
    [['--delimiter', 'ab'], 2, /delimiter/],
    [['--forse'], 2, /--force/],
    [['--rules', 'none'], 1, /none was found neither/],
    [['--log', 'out.txt'], 1, /Two results/],
    [['--log', 'none/log.csv'], 1, /folder .* does not exist/],
  ])('with %j exits %i, says why and writes nothing', (flags, exit, message) => {
    const box = sandbox({ 'in.txt': '😀' });
    const { status, stderr } = box.run(['convert', 'in.txt', 'out.txt', ...flags]);
    expect([status, box.list()]).toEqual([exit, ['in.txt']]);
    expect(stderr).toMatch(message);
  });

  it('refuses --json with output to stdout, and gives errors as JSON', () => {
    const { status, stdout } = sandbox({ 'in.txt': 'a' }).run(['convert', 'in.txt', '-', '--json']);
    expect([status, JSON.parse(stdout).error.code]).toEqual([2, 'options-conflict']);
  });

  it("applies the data folder's rules, and says so", () => {
    const box = sandbox({ 'in.txt': 'a', 'data/replacement_rules.json': '[{"source": "a", "TARGET": "b"}]' });
    const { stdout, stderr } = box.run(['convert', 'in.txt', '-']);
    expect(stdout).toBe('b');
    expect(stderr).toContain('replacement_rules.json');
  });

  it('speaks Japanese under a Japanese locale, and prints no control character raw', () => {
    const box = sandbox({ 'in.txt': '\x1b[2J' });
    const args = [
      'convert',
      'in.txt',
      '--preview',
      '--input-encoding',
      'utf-8',
      '--output-encoding',
      'iso-2022-jp',
    ];
    const { stderr } = box.run(args, { env: { LC_ALL: 'ja_JP.UTF-8' } });
    expect(stderr).toContain('要確認 1 か所');
    expect(stderr).not.toContain('\x1b');
    expect(box.list()).toEqual(['in.txt']);
  });

  it.each([['HELP'], ['--help'], ['help', 'convert'], ['convert', '--help']])('helps for %s', (...args) => {
    const { status, stdout } = sandbox().run(args);
    expect(status).toBe(0);
    expect(stdout).toContain('convert');
  });
});

describe('files', () => {
  it.each(['./sub/../in.txt', 'soft', 'hard'])('never writes to the input as %s', (alias) => {
    const box = sandbox({ 'in.txt': '😀', 'sub/x': '' });
    fs.symlinkSync('in.txt', box.at('soft'));
    fs.linkSync(box.at('in.txt'), box.at('hard'));
    for (const args of [[alias], ['out.txt', '--log', alias]]) {
      expect(box.run(['convert', 'in.txt', ...args, '--force']).stderr).toContain(
        'original is never written',
      );
    }
    expect(box.text('in.txt')).toBe('😀');
  });

  it('replaces an output only with --force, keeps its permissions, and leaves no stale log', () => {
    const box = sandbox({ 'a.txt': '😀', 'b.txt': 'b' });
    for (const more of [[], ['--no-log']]) {
      box.run(['convert', 'a.txt', 'out.txt', '--force']);
      fs.chmodSync(box.at('out.txt'), 0o600);
      expect(box.run(['convert', 'b.txt', 'out.txt']).status).toBe(1);
      expect(box.text('out.txt')).toBe('[U+1F600]');
      expect(box.run(['convert', 'b.txt', 'out.txt', '--force', ...more]).status).toBe(0);
      expect([box.text('out.txt'), box.list()]).toEqual(['b', ['a.txt', 'b.txt', 'out.txt']]);
      if (isPosix) expect(fs.statSync(box.at('out.txt')).mode & 0o777).toBe(0o600);
    }
  });

  it('writes a large file whole and in order', () => {
    const text = Array.from({ length: 2_000_000 }, (_, i) => `${i}\n`).join('');
    const box = sandbox({ 'in.txt': text });
    box.run(['convert', 'in.txt', 'out.txt']);
    expect(box.text('out.txt') === text).toBe(true);
  });

  it.runIf(isPosix).each([8, 12_000])(
    'keeps the old output when the disk fills after %i blocks',
    (blocks) => {
      const box = sandbox({ 'in.txt': 'abc\n'.repeat(4_000_000), 'out.txt': 'old' });
      const script = `trap '' XFSZ; ulimit -f ${blocks}; exec "$0" "$1" convert in.txt out.txt --force`;
      const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, CLI], {
        cwd: box.folder,
        env: box.env,
      });
      expect(String(stderr)).toContain('no space left');
      expect([status, box.text('out.txt'), box.list()]).toEqual([1, 'old', ['in.txt', 'out.txt']]);
    },
  );

  it.runIf(isPosix).each(['SIGINT', 'SIGKILL'] as const)('keeps the old output after %s', async (signal) => {
    const box = sandbox({ 'out.txt': 'old' });
    const args = [CLI, 'convert', '-', 'out.txt', '--force', '--input-encoding', 'utf-8'];
    const child = spawn(process.execPath, args, { cwd: box.folder, env: box.env });
    child.stdin.on('error', () => {}).write('山田\n'.repeat(50_000));
    await vi.waitFor(() => expect(box.list()).toHaveLength(2), 30_000);
    child.kill(signal);
    await once(child, 'exit');
    expect(box.text('out.txt')).toBe('old');
    if (signal === 'SIGINT') expect(box.list()).toEqual(['out.txt']);
  });
});

describe('limits of a destination', () => {
  it('takes the allowed characters from a file', () => {
    const box = sandbox({ 'in.txt': 'ab山', 'allowed.txt': '\ufeffa\r\n?\r\n' });
    expect(box.run(['convert', 'in.txt', '-', '--repertoire', 'allowed.txt', '--fallback', '?']).stdout).toBe(
      'a??',
    );
    expect(box.run(['convert', 'in.txt', '-', '--repertoire', 'shift_jiss']).status).toBe(2);
  });

  it('lists every overflow in a preview', () => {
    const box = sandbox({ 'in.csv': '1,山田\n'.repeat(30) });
    const { status, stderr } = box.run(['convert', 'in.csv', '--max-bytes', '2=3', '--preview']);
    expect([status, stderr.match(/field 2: 4 bytes, limit 3: 山田/g)?.length]).toEqual([1, 30]);
  });
});
