import fs from 'node:fs';
import path from 'node:path';
import { Marked } from 'marked';
import { expect, test } from 'vitest';
import { sandbox } from '../src/cli/testing/cli';

const ROOT = path.join(import.meta.dirname, '..');

function filesIn(folder: string, pattern: RegExp) {
  return fs
    .readdirSync(path.join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => pattern.test(file))
    .map((file) => path.join(ROOT, folder, file));
}

function readPage(file: string) {
  const links: string[] = [];
  const anchors: string[] = [];
  const markdown = new Marked();
  markdown.walkTokens(markdown.lexer(fs.readFileSync(file, 'utf8')), (token) => {
    if (token.type === 'link' || token.type === 'image') links.push(token.href);
    if (token.type === 'heading') anchors.push(anchorOf(token.text));
  });
  return { links, anchors };
}

/** As GitHub makes it. */
function anchorOf(heading: string) {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

function resolves(link: string, from: string) {
  const [name, anchor] = link.split('#').map(decodeURIComponent);
  const target = name ? path.join(path.dirname(from), name) : from;
  return fs.existsSync(target) && (!anchor || readPage(target).anchors.includes(anchor));
}

function brokenLinks(file: string) {
  return readPage(file).links.filter((link) => !/^[a-z]+:/.test(link) && !resolves(link, file));
}

test('a missing page, picture or heading is found', () => {
  const box = sandbox({
    'a.md': '# A\n[1](b.md#the-log-v1) [2](#a) [3](b.md#gone) [4](c.md) ![5](d.png) [6](https://example.com)',
    'b.md': '## The `log`, v1',
  });
  expect(brokenLinks(box.at('a.md'))).toEqual(['b.md#gone', 'c.md', 'd.png']);
});

test('every relative link and anchor in the Markdown resolves', () => {
  const readmes = ['README.md', 'README.ja.md'].map((name) => path.join(ROOT, name));
  const pages = [...readmes, ...filesIn('docs', /\.md$/)];
  expect(pages.flatMap((page) => brokenLinks(page).map((link) => `${page}: ${link}`))).toEqual([]);
});

test('every page that NOTICE or a source file names exists', () => {
  const sources = ['src', 'tools', 'bench', 'e2e'].flatMap((folder) => filesIn(folder, /\.(tsx?|js)$/));
  const named = [path.join(ROOT, 'NOTICE'), ...sources].flatMap(
    (file) => fs.readFileSync(file, 'utf8').match(/\bdocs\/[\w/-]+\.md\b/g) ?? [],
  );
  expect(named).not.toEqual([]);
  expect(named.filter((page) => !fs.existsSync(path.join(ROOT, page)))).toEqual([]);
});
