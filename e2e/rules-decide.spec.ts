import { expect, type Page, test } from '@playwright/test';
import iconv from 'iconv-lite';
import { button, downloadFrom, expectAccessible, openApp, openFile, pickFile } from './support/app';
import { answer, expectComposingEnterIgnored, fillStore, goTo, rowsOf } from './support/rules';

const TEXT = '代金は100€です。嶲さんへ\n';
const choices = (page: Page, text: string) => page.getByRole('group', { name: `Replacement for ${text}` });
const suggestion = (page: Page) => choices(page, '€').getByRole('button', { name: /^ユーロ.*Mojimori list/ });

async function output(page: Page): Promise<string> {
  return iconv.decode((await downloadFrom(button(page, 'Run'))).bytes, 'cp932');
}

test('a click or a typed replacement becomes a rule that outlasts a reload', async ({ page }) => {
  await openApp(page);
  await openFile(page, 'a.txt', TEXT);
  await expect(rowsOf(page, 'Summary').filter({ has: choices(page, '€') })).toContainText('100€です');
  await suggestion(page).click();
  await expect(page.getByText('1 needs your attention')).toBeVisible();
  await expect(choices(page, '嶲')).toBeFocused();
  await expect(page.getByText('Saved "€" → "ユーロ"')).toBeInViewport();
  await button(page, 'Undo').click();
  await expect(page.getByText('2 need your attention')).toBeVisible();
  await suggestion(page).click();
  await expect(page.getByText('1 needs your attention')).toBeVisible();

  await choices(page, '嶲').getByRole('button').click();
  const typed = page.getByLabel('Replace with');
  await expectComposingEnterIgnored(typed);
  await typed.fill('𠮷');
  await typed.press('Enter');
  await expect(page.getByRole('alert')).toContainText('cannot hold "𠮷" either');
  await expectAccessible(page);
  await typed.fill('U+96CB');
  await answer(page, 'Save the rule');
  await expect(page.getByText('2 replaced')).toBeVisible();

  await page.reload();
  await expect(page.getByLabel('Your rules')).toHaveValue('replacement_rules');
  await openFile(page, 'a.txt', TEXT);
  expect(await output(page)).toBe('代金は100ユーロです。雋さんへ\n');
  await goTo(page, 'Rules');
  await expect(rowsOf(page, 'Rules')).toHaveText([
    /€.*ユーロ.*Mojimori list/,
    /嶲.*雋.*If the output lacks it/,
  ]);
});

test('deciding under a rule file keeps its rules, in a new dictionary', async ({ page }) => {
  await openApp(page);
  await pickFile(page, 'Load a rule file', 'names.csv', 'Source,Target\n嶲,雋\n');
  await openFile(page, 'a.txt', TEXT);
  await suggestion(page).click();
  await expect(page.getByText('It is a copy of names.csv')).toBeVisible();
  expect(await output(page)).toBe('代金は100ユーロです。雋さんへ\n');
});

test('with a full store, a decision still applies and says that it is not kept', async ({ page }) => {
  await openApp(page);
  await fillStore(page);
  await openFile(page, 'a.txt', TEXT);
  await suggestion(page).click();
  await expect(page.getByRole('alert').filter({ hasText: 'applies for now' })).toContainText(
    'storage is full',
  );
  expect(await output(page)).toBe('代金は100ユーロです。[U+5DB2]さんへ\n');
});
