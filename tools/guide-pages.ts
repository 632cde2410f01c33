import fs from 'node:fs';
import path from 'node:path';
import { Marked, type Token, type Tokens } from 'marked';
import type { Plugin } from 'vite';
import type { GuidePage } from '../src/ui/guide/page.ts';

const markdown = new Marked({
  walkTokens(token) {
    if (token.type !== 'link' || token.href.endsWith('.csv')) return;
    const page = /^(\w+)\.md$/.exec(token.href)?.[1];
    if (!page) throw new Error(`The app cannot follow a link to ${token.href}.`);
    token.href = `#/guide/${page}`;
  },
});

/** The link or the image that is all of a paragraph. */
function soleToken(block: Token): Token | undefined {
  return block.type === 'paragraph' && block.tokens?.length === 1 ? block.tokens[0] : undefined;
}

/** `read` gives the bytes of a file that the page names. */
function renderPage(text: string, read: (href: string) => Buffer): GuidePage {
  const [heading, lead, ...blocks] = markdown.lexer(text).filter(({ type }) => type !== 'space');
  const link = blocks.map(soleToken).find((token): token is Tokens.Link => token?.type === 'link');
  const image = blocks.map(soleToken).find((token): token is Tokens.Image => token?.type === 'image');
  const rest = blocks.filter((block) => !['link', 'image'].includes(soleToken(block)?.type ?? ''));
  const html = (tokens: Token[]): string =>
    markdown.parse(tokens.map(({ raw }) => raw).join('\n\n'), { async: false });
  return {
    title: (heading as Tokens.Heading).text,
    lead: html([lead]),
    body: html(rest),
    sample: link && {
      label: link.text,
      name: `sample-${path.basename(link.href)}`,
      text: read(link.href).toString(),
    },
    picture: image && {
      alt: image.text,
      source: `data:image/webp;base64,${read(image.href).toString('base64')}`,
    },
  };
}

/** Markdown is rendered in the build, so the app carries no parser. */
export const guidePages: Plugin = {
  name: 'guide-pages',
  transform: {
    filter: { id: /\/docs\/guide\/.*\.md$/ },
    handler(text, id) {
      const page = renderPage(text, (href) => {
        const file = path.resolve(path.dirname(id), href);
        this.addWatchFile(file);
        return fs.readFileSync(file);
      });
      return { code: `export default ${JSON.stringify(page)};`, map: null, moduleType: 'js' };
    },
  },
};
