import { expect, test } from 'vitest';
import { sandbox } from './testing/cli';

test.each([
  ['the rule matches throughout', 'ab', 'too-many-changes'],
  ['no character can be held', '한', 'too-many-changes'],
  ['the rule matches every 100 bytes', 'ab'.padEnd(100, '-'), undefined],
])('a 20 MiB line with a String rule ends well within 512 MiB where %s', (_, unit, code) => {
  const box = sandbox({
    'in.txt': Buffer.alloc(21_000_000, unit),
    'rules.json': '[{"Source": "ab", "Target": "x"}]',
  });
  const args = [
    'convert',
    'in.txt',
    'out.txt',
    '--rules',
    'rules.json',
    '--input-encoding',
    'utf-8',
    '--json',
  ];
  const { status, stdout } = box.run(args, { env: { NODE_OPTIONS: '--max-old-space-size=512' } });
  const { error } = JSON.parse(stdout);
  expect([status, error?.code, error?.line]).toEqual(code ? [1, code, 1] : [0, undefined, undefined]);
});
