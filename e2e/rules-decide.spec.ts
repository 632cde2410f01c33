import { expect, type Page, test } from '@playwright/test';
import iconv from 'iconv-lite';
import {
  button,
  cell,
  changeOptions,
  downloadFrom,
  expectAccessible,
  field,
  mainButton,
  openApp,
  openFile,
  pickFile,
  replaceWith,
  verdict,
} from './support/app';
import { expectComposingEnterIgnored, fillStore, goTo, rowsOf } from './support/rules';

const TEXT = '代金は100€です。嶲さんへ\n';
const choices = (page: Page, text: string) => page.getByRole('group', { name: `Replacement for ${text}` });
const suggestion = (page: Page) => choices(page, '€').getByRole('button', { name: 'ユーロ' });

async function keepSuggestion(page: Page): Promise<void> {
  await cell(page, '代金').click();
  await choices(page, '€').getByLabel('Everywhere').check();
  await field(page, 'Next time too').check();
  await suggestion(page).click();
}

async function output(page: Page): Promise<string> {
  return iconv.decode((await downloadFrom(mainButton(page))).bytes, 'cp932');
}

test('a click or a typed replacement becomes a rule that outlasts a reload', async ({ page }) => {
  await openApp(page);
  await openFile(page, 'a.txt', TEXT);
  await keepSuggestion(page);
  await expect(choices(page, '嶲')).toBeVisible();
  await expect(page.getByText('Saved "€" → "ユーロ"')).toBeInViewport();
  await button(page, 'Undo').click();
  await expect(cell(page, '[U+20AC]')).toBeVisible();
  await expect(page.getByText('Saved "€"')).toBeHidden();
  await button(page, 'Redo').click();
  await expect(cell(page, 'ユーロ')).toBeVisible();

  const typed = page.getByLabel('Replace with');
  await expectComposingEnterIgnored(typed);
  await typed.fill('𠮷');
  await typed.press('Enter');
  await expect(page.getByRole('alert')).toContainText('cannot hold "𠮷" either');
  await expectAccessible(page);
  await replaceWith(page, 'U+96CB', { scope: 'Everywhere', remember: true });
  await expect(verdict(page)).toContainText('Ready');

  await page.reload();
  await openFile(page, 'a.txt', TEXT);
  await expect(verdict(page)).toContainText('Ready');
  expect(await output(page)).toBe('代金は100ユーロです。雋さんへ\n');
  await goTo(page, 'Rules');
  await expect(rowsOf(page, 'Rules')).toHaveText([
    /€.*ユーロ.*Mojimori list/,
    /嶲.*雋.*If the output lacks it/,
  ]);
});

test('deciding under a rule file keeps its rules, in a new dictionary', async ({ page }) => {
  await openApp(page);
  await openFile(page, 'a.txt', TEXT);
  await changeOptions(page, [], () =>
    pickFile(page, 'Load a rule file', 'names.csv', 'Source,Target\n嶲,雋\n'),
  );
  await expect(cell(page, '雋')).toBeVisible();
  await keepSuggestion(page);
  await expect(page.getByText('It is a copy of names.csv')).toBeVisible();
  expect(await output(page)).toBe('代金は100ユーロです。雋さんへ\n');
});

test('with a full store, a decision still applies and says that it is not kept', async ({ page }) => {
  await openApp(page);
  await fillStore(page);
  await openFile(page, 'a.txt', TEXT);
  await keepSuggestion(page);
  await expect(page.getByRole('alert').filter({ hasText: 'applies for now' })).toContainText(
    'storage is full',
  );
  expect(await output(page)).toBe('代金は100ユーロです。[U+5DB2]さんへ\n');
});
