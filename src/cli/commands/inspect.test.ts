import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { sandbox } from '../testing/cli';

const YAMA = Buffer.from('8e520d0a', 'hex');

test('reports on a file in words and as JSON', () => {
  const { run } = sandbox({ 'a.txt': YAMA });
  const { stdout } = run(['inspect', 'a.txt', '--input-encoding', 'cp932']);
  expect(stdout).toContain('CRLF 1, LF 0, CR 0');
  expect(stdout).toContain(createHash('sha256').update(YAMA).digest('hex'));
  expect(stdout).toMatch(/utf-8 +holds it all +5 bytes/);
  const piped = run(['inspect', '-', '--input-encoding', 'utf-8', '--hash', 'MD5,sha3', '--json'], {
    input: YAMA,
  });
  expect(JSON.parse(piped.stdout)).toMatchObject({
    size: 4,
    text: { invalid: { offset: 0 } },
    hashes: {
      md5: createHash('md5').update(YAMA).digest('hex'),
      'sha3-256': createHash('sha3-256').update(YAMA).digest('hex'),
    },
  });
});

test('shows a character, and refuses wrong usage', () => {
  const { run } = sandbox({ 'a.txt': YAMA });
  expect(run(['inspect', '--character', 'U+9AD9']).stdout).toMatch(/cp932 +FB FC/);
  expect([run(['inspect']).status, run(['inspect', 'a.txt', '--hash', 'crc']).status]).toEqual([2, 2]);
});
