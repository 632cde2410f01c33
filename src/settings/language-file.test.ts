import { expect, test } from 'vitest';
import { checkLanguage } from './language-file';

test("takes the code from the file's name if it has none, and leaves out empty messages", () => {
  expect(
    checkLanguage('zh_tw.json', { 'language.code': '', 'language.name': '繁體中文', a: ' ', b: '乙' }),
  ).toEqual({
    'language.code': 'zh-TW',
    'language.name': '繁體中文',
    b: '乙',
  });
});

test.each([
  [[], 'settings-not-an-object'],
  [{ a: 'b' }, 'language-no-name'],
  [{ 'language.name': 'F', 'language.code': 'french' }, 'language-bad-code'],
  [{ 'language.name': 'F', 'language.code': 'fr-' }, 'language-bad-code'],
  [{ 'language.name': 'F', screen: { title: 'nested' } }, 'language-bad-message'],
  [{ 'language.name': 'F', a: 'x'.repeat(4001) }, 'language-bad-message'],
])('refuses a bad file, case %#', (json, code) => expect(() => checkLanguage('fr.json', json)).toThrow(code));
