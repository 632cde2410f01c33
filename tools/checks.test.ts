// The checks must be able to fail.
import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import { afterEach, expect, test, vi } from 'vitest';
import playwright from '../playwright.config';
import { sandbox } from '../src/cli/testing/cli';
import { canTestWith } from '../src/engine/testing/programs';
import vitest from '../vitest.config';
import { findChromium } from './browsers.js';

afterEach(() => void vi.unstubAllEnvs());

test('no test is retried, and none may shut the others out', () => {
  expect([playwright.retries, playwright.forbidOnly, vitest.test?.allowOnly]).toEqual([
    undefined,
    true,
    false,
  ]);
});

test('under CI, a missing program fails unless it is excused', () => {
  vi.stubEnv('TEST_WITHOUT', 'uconv');
  vi.stubEnv('CI', '');
  expect(canTestWith('firefox', false)).toBe(false);
  vi.stubEnv('CI', 'true');
  expect(() => canTestWith('firefox', false)).toThrow('firefox is missing');
  expect([canTestWith('uconv', false), canTestWith('firefox', true)]).toEqual([false, true]);
});

test.skipIf(process.platform === 'darwin')('Edge is found where Windows installs it', () => {
  const edge = 'Microsoft/Edge/Application/msedge.exe';
  const box = sandbox({ [edge]: '' });
  for (const name of ['CHROMIUM_PATH', 'PATH', 'ProgramFiles', 'LOCALAPPDATA']) vi.stubEnv(name, '');
  vi.stubEnv('ProgramFiles(x86)', box.folder);
  expect(findChromium()).toBe(box.at(edge));
});

test('the linter refuses rmSync', async () => {
  const linter = new ESLint({ overrideConfig: ts.configs.disableTypeChecked });
  const code = "import fs from 'node:fs';\nfs.rmSync('a');\n";
  const [{ messages }] = await linter.lintText(code, { filePath: 'src/cli/main.ts' });
  expect(messages).toMatchObject([{ ruleId: 'no-restricted-syntax', line: 2 }]);
});
