import { expect, type Page, test } from '@playwright/test';
import { DEFAULT_OPTIONS } from '../src/engine/options';
import { dropFile, openApp } from './support/app';

const OPTION_KEYS = Object.keys(DEFAULT_OPTIONS).filter((key) => /[A-Z]/.test(key));
const INTERNAL = new RegExp(
  [
    String.raw`replacement_rules|ucs-scs|\bvariants \(|\bk[A-Z][a-z]|mojimori [a-z]|(?<![\w-])--[a-z]|辞書(?!類)`,
    // A message's key, or a value that it was not given.
    String.raw`\b(option|problem|batch|rule[A-Z]\w+|settings|simulator)\.[a-z]|\{(option|count|file|because)\}`,
    String.raw`\b(${OPTION_KEYS.join('|')})\b`,
  ].join('|'),
  'g',
);
const TOOLS = ['repair', 'inspect', 'compare', 'restore', 'split', 'join', 'escapes'];

/** Folded text, options and tooltips count too. */
async function internalNames(page: Page): Promise<string[]> {
  const text = await page.locator('main').evaluate((main) => {
    const walker = document.createTreeWalker(main, NodeFilter.SHOW_TEXT);
    const pieces = [...main.querySelectorAll('[title], [aria-label]')].map(
      (element) => `${element.getAttribute('title')} ${element.getAttribute('aria-label')}`,
    );
    while (walker.nextNode()) pieces.push(walker.currentNode.textContent!);
    return pieces.join('\n');
  });
  return text.match(INTERNAL) ?? [];
}

for (const language of ['en', 'ja'] as const)
  test(`no screen shows an internal name in ${language}`, async ({ page }) => {
    async function visit(route: string, act: () => Promise<unknown>): Promise<void> {
      await page.evaluate((hash) => (location.hash = hash), `#/${route}`);
      await act();
      expect(await internalNames(page), route).toEqual([]);
    }
    const shows = (text: string | RegExp) => expect(page.locator('main')).toContainText(text);
    await openApp(page, { language, route: 'rules' });
    await visit('rules', async () => {
      await page.getByRole('tablist').waitFor();
      await dropFile(page, 'r.csv', 'Source,Target\n髙,高\n髙,嵩\n');
      await page.locator('dialog .primary').click();
      await page.locator('.edit-bar .primary').click();
      await shows(/Used for converting|変換に使用中/);
    });
    await visit('rules/conflicts', () => shows('#2'));
    await visit('rules/simulator', async () => {
      await page.getByRole('tabpanel').locator('textarea').fill('𠮷é😀');
      await shows('𠮷 → 吉');
    });
    await visit('rules/builtin', async () => {
      await page.getByRole('searchbox').fill('𠮷');
      await expect(page.getByRole('table').getByRole('row')).toHaveCount(2);
    });
    await visit('rules/history', () => shows(/Current|現在の版/));
    await visit('settings', () => shows(/About Mojimori|文字守について/));
    await visit('batch', async () => {
      await page.locator('.batch').waitFor();
      await dropFile(page, 'a.csv', '\ufeff𠮷,😀\n');
      await shows('U+20BB7');
      await page.getByLabel(/Byte limits|バイト数の上限/).evaluate((input: HTMLInputElement) => {
        input.value = 'x';
        input.dispatchEvent(new Event('input', { bubbles: true }));
      });
      await shows(/not a valid value for Byte limits|バイト数の上限 に/);
    });
    for (const tool of TOOLS)
      await visit(`tools/${tool}`, async () => {
        await page.locator(`[href="#/tools/${tool}"][aria-current]`).waitFor();
        await page.locator('main input').first().waitFor({ state: 'attached' });
      });
  });
