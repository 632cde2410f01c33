import fs from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import en from '../src/locales/en';
import ja from '../src/locales/ja';
import { CODES_OF_PAGE, GUIDE_PAGES } from '../src/ui/components/guide-link';
import { boldWords, GUIDE_FOLDER, TASKS } from './guide-walks';

vi.mock('../src/ui/state/language', () => ({}));

const at = (file: string) => new URL(file, GUIDE_FOLDER);
const read = (language: string, page: string) => fs.readFileSync(at(`${language}/${page}.md`), 'utf8');
const targetsIn = (markdown: string) => [...markdown.matchAll(/\]\((.+?)\)/g)].map(([, target]) => target);
const keysOf = (messages: object, word: string) =>
  Object.entries(messages).flatMap(([key, text]) => (text === word && !key.startsWith('cli.') ? key : []));

describe.each([...GUIDE_PAGES, 'README'])('%s', (page) => {
  it('names the same controls in both languages, exactly as the screen does', () => {
    const [english, japanese] = [boldWords(read('en', page)), boldWords(read('ja', page))];
    expect(japanese).toHaveLength(english.length);
    const isOneMessage = (word: string, index: number) =>
      keysOf(en, word).some((key) => keysOf(ja, japanese[index]).includes(key));
    expect(
      english.flatMap((word, index) => (isOneMessage(word, index) ? [] : `${word} / ${japanese[index]}`)),
    ).toEqual([]);
  });

  it.each(['en', 'ja'])('links to files that exist, in %s', (language) => {
    const targets = targetsIn(read(language, page));
    expect(targets.filter((target) => !fs.existsSync(at(`${language}/${target}`)))).toEqual([]);
  });
});

it.each(['en', 'ja'])(
  'lists every page of %s, and gives each task a sample and a small picture',
  (language) => {
    const pages = GUIDE_PAGES.map((page) => `${page}.md`);
    const files = fs.readdirSync(at(language)).filter((file) => /^[a-z]+\.md$/.test(file));
    expect(files.sort()).toEqual(pages.toSorted());
    expect(targetsIn(read(language, 'README')).slice(1)).toEqual(pages);
    expect([...TASKS, 'it']).toEqual(GUIDE_PAGES);
    for (const task of TASKS) {
      expect(targetsIn(read(language, task)).slice(0, 2)).toEqual([`../samples/${task}.csv`, `${task}.webp`]);
      const picture = fs.readFileSync(at(`${language}/${task}.webp`));
      expect(picture.toString('latin1', 8, 12)).toBe('WEBP');
      expect(picture.length).toBeLessThan(50_000);
    }
  },
);

it('links from problems and findings that exist', () => {
  const codes = Object.keys(en).flatMap((key) => /^(?:problem|finding)\.([\w-]+)/.exec(key)?.[1] ?? []);
  const exists = (code: string) =>
    code.endsWith('-') ? codes.some((one) => one.startsWith(code)) : codes.includes(code);
  expect(
    Object.values(CODES_OF_PAGE)
      .flat()
      .filter((code) => !exists(code)),
  ).toEqual([]);
});
