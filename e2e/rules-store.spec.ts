import { expect, test } from '@playwright/test';
import {
  button,
  changeOptions,
  downloadFrom,
  expectAccessible,
  mainButton,
  openApp,
  openFile,
} from './support/app';
import {
  addRule,
  answer,
  expectComposingEnterIgnored,
  fillStore,
  goTo,
  openWithRules,
  refuseStore,
  rowsOf,
  save,
  showTab,
} from './support/rules';

// Scripts from its cache would escape `refuseStore`.
test('the history compares, downloads and restores, and backs up a restore', async ({ page }) => {
  await openWithRules(page, '髙,高,\n﨑,崎,\n德,徳,\n');
  await addRule(page, '𠮷', '吉');
  await button(page, 'Edit rule 1').click();
  await page.getByLabel('Target', { exact: true }).fill('嵩');
  await answer(page, 'Apply');
  await page.getByLabel('Rule 2 enabled').uncheck();
  await button(page, 'Delete rule 3').click();
  await save(page);

  await showTab(page, 'History');
  const versions = rowsOf(page, 'History');
  const differences = rowsOf(page, 'Differences');
  await expect(differences).toHaveText([
    /Added𠮷/,
    /Deleted德/,
    /Target changed髙/,
    /Other fields changed﨑/,
  ]);
  await expectAccessible(page);
  const { name, bytes } = await downloadFrom(versions.last().getByRole('button', { name: 'Download' }));
  expect(name).toMatch(/^replacement_rules_\d+.*\.json$/);
  expect(JSON.parse(bytes.toString())).toMatchObject([{ Target: '高' }, { Enabled: true }, { Source: '德' }]);

  await versions.last().getByRole('button', { name: 'Restore' }).click();
  await expectAccessible(page);
  await answer(page, 'Restore');
  await expect(versions).toHaveCount(3);
  await expect(differences).toHaveText([/Added德/, /Deleted𠮷/, /Target changed/, /Other/]);
  await page.getByLabel('From', { exact: true }).selectOption({ index: 2 });
  await expect(page.getByText('Added: 0 / Deleted: 0 / Target changed: 0')).toBeVisible();
});

test('keeps several dictionaries, and brings back a deleted one', async ({ page }) => {
  await openWithRules(page, '髙,高,\n');
  const dictionary = page.getByRole('combobox', { name: 'Rule set' });
  await button(page, 'New rule set').click();
  const name = page.getByLabel('Name', { exact: true });
  await expectComposingEnterIgnored(name);
  await name.fill('Replacement_Rules');
  await name.press('Enter');
  await expect(page.getByRole('alert')).toContainText('already a rule set');
  await expectAccessible(page);
  await name.fill('人名');
  await answer(page, 'Create');
  await addRule(page, '﨑', '崎');
  await save(page);
  await button(page, 'Use for converting').click();
  await goTo(page, 'Convert');
  await openFile(page, 'a.txt', 'abc');
  await changeOptions(page, [], () => expect(page.getByLabel('Your rules')).toHaveValue('人名'));

  await goTo(page, 'Rules');
  await button(page, 'Delete rule set').click();
  await answer(page, 'Delete');
  await expect(rowsOf(page, 'Rules')).toHaveText([/髙/]);
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await dictionary.selectOption('人名');
  await button(page, 'Restore').first().click();
  await answer(page, 'Restore');
  await showTab(page, 'Rules');
  await expect(rowsOf(page, 'Rules')).toHaveText([/﨑/]);
});

test("two tabs never overwrite each other's edits unnoticed", async ({ page, context }) => {
  await openWithRules(page, '髙,高,\n');
  const other = await context.newPage();
  await openApp(other, { route: 'rules' });
  await addRule(other, '﨑', '崎');
  await save(other);
  await expect(rowsOf(page, 'Rules')).toHaveCount(2);

  await addRule(page, '德', '徳');
  await addRule(other, '𠮷', '吉');
  await save(other);
  await expect(page.getByRole('alert')).toContainText('was changed in another tab');
  await button(page, 'Save').click();
  await expectAccessible(page);
  await expect(page.getByText('Unsaved edits')).toBeVisible();
  await expect(rowsOf(other, 'Rules').last()).toContainText('𠮷');

  await button(page, 'Compare them').click();
  await expect(rowsOf(page, 'Differences')).toHaveText([/Added德/, /Deleted𠮷/]);
  await button(page, 'Save mine over it').click();
  await expect(rowsOf(other, 'Rules').last()).toContainText('德');
  await expect(rowsOf(page, 'History')).toHaveCount(4);
});

test('a full store keeps the edit on screen until it can be saved', async ({ page }) => {
  await openApp(page, { route: 'rules' });
  const freeStore = await fillStore(page);
  await addRule(page, '﨑', '崎');
  await button(page, 'Save').click();
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await expect(rowsOf(page, 'Rules')).toHaveText([/﨑/]);
  await freeStore();
  await save(page);
  await expect(page.getByRole('alert')).toBeHidden();
});

test('without a store, edits can be exported and files still convert', async ({ page }) => {
  await refuseStore(page);
  await openApp(page);
  await openFile(page, 'a.txt', 'Café, Müller, São Paulo');
  expect((await downloadFrom(mainButton(page))).bytes.toString()).toBe('Cafe, Muller, Sao Paulo');
  await goTo(page, 'Rules');
  await addRule(page, '髙', '高');
  await button(page, 'Save').click();
  await expect(page.getByRole('alert')).toContainText('storage is unavailable');
  expect((await downloadFrom(button(page, 'Export CSV'))).bytes.toString()).toContain('髙,高');
});
