import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { ENCODINGS } from '../engine/codecs/registry';
import en from './en';
import ja from './ja';
import { Translator } from './translator';

const SRC = path.join(import.meta.dirname, '..');
const english: Record<string, string> = en;
const japanese: Record<string, string> = ja;
const keysOf = (messages: object) => Object.keys(messages).filter((key) => !key.endsWith('.one'));
const valuesIn = (message: string) => [...new Set(message.match(/\{\w+\}/g))].sort();

function sourceOf(folder: string) {
  return fs
    .readdirSync(path.join(SRC, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.tsx?$/.test(file) && !/\.(test|generated)\./.test(file))
    .map((file) => fs.readFileSync(path.join(SRC, folder, file), 'utf8'))
    .join('\n');
}

it('has every message in both languages, with the same values in it', () => {
  expect(keysOf(ja).sort()).toEqual(keysOf(en).sort());
  const differing = keysOf(en).filter((key) => `${valuesIn(english[key])}` !== `${valuesIn(japanese[key])}`);
  expect(differing).toEqual([]);
});

it.each(['en', 'ja'])('has each message of %s in one area only', (language) => {
  const folder = path.join(import.meta.dirname, language);
  const keys = fs
    .readdirSync(folder)
    .flatMap((file) => Object.keys(JSON.parse(fs.readFileSync(path.join(folder, file), 'utf8'))));
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
});

it('leaves no English sentence in the Japanese', () => {
  const isSentence = (message: string) =>
    /[a-z]{2,} [a-z]{2,} [a-z]{2,}/.test(message) && !/[ぁ-ヿ一-龠]/.test(message);
  expect(keysOf(ja).filter((key) => isSentence(japanese[key]))).toEqual([]);
});

it('has no message that nothing asks for', () => {
  const source = sourceOf('.');
  const prefixes = [...source.matchAll(/`([\w.]+\.)\$\{/g)].map(([, prefix]) => prefix);
  const isAskedFor = (key: string) =>
    source.includes(`'${key}'`) ||
    source.includes(`"${key}"`) ||
    prefixes.some((prefix) => key.startsWith(prefix));
  expect(keysOf(en).filter((key) => !isAskedFor(key))).toEqual([]);
  const names = [...ENCODINGS, { name: 'auto' }, { name: 'mixed' }].map(({ name }) => `encoding.${name}`);
  expect(keysOf(en).filter((key) => /^encoding\.[^.]+$/.test(key) && !names.includes(key))).toEqual([]);
});

it('keeps the app to the messages that its build has', () => {
  expect(sourceOf('ui')).not.toMatch(/['`]cli\./);
});

it.each([0, 999, 1000, -1234567, 1234.5])('writes %d as Intl does', (count) => {
  for (const language of ['en', 'ja', 'de'])
    expect(new Translator(language, { n: '{count}' }).optional('n', { count })).toBe(
      count.toLocaleString(language),
    );
});
