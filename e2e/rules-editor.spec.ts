import { readFile } from 'node:fs/promises';
import { type Download, expect, test } from '@playwright/test';
import iconv from 'iconv-lite';
import { button, downloadFrom, dropFile, expectAccessible, openApp, pickFile } from './support/app';
import {
  addRule,
  answer,
  expectComposingEnterIgnored,
  fillStore,
  goTo,
  openWithRules,
  rowsOf,
  save,
  showTab,
} from './support/rules';

const NAMES = '髙,高,人名\n﨑,崎,人名\n(株),株式会社,会社\n';

test('adds, edits, deletes, undoes, searches, filters and disables', async ({ page }) => {
  await openWithRules(page, NAMES);
  const rows = rowsOf(page, 'Rules');
  await addRule(page, 'U+20BB7', '吉');
  await expect(rows.last()).toContainText(/𠮷.*U\+20BB7.*吉/);
  await button(page, 'Edit rule 1').click();
  const target = page.getByLabel('Target', { exact: true });
  await expectComposingEnterIgnored(target);
  await page.getByRole('dialog').getByText('Conditions').click();
  await page.getByLabel('Priority').fill('5');
  await expectAccessible(page);
  await target.fill('嵩');
  await target.press('Enter');
  await expect(rows.first()).toContainText(/嵩.*Priority 5/);

  await button(page, 'Delete rule 2').click();
  await expect(rows).toHaveCount(3);
  await button(page, 'Undo').click();
  await expect(rows).toHaveCount(4);
  await page.keyboard.press('Control+y');
  await expect(rows).toHaveCount(3);
  await page.keyboard.press('Control+z');

  for (const query of ['U+FA11', 'fa11', '崎']) {
    await page.getByLabel('Search').fill('(株');
    await expect(rows).toHaveText([/株式会社/]);
    await page.getByLabel('Search').fill(query);
    await expect(rows).toHaveText([/﨑/]);
  }
  await page.getByLabel('Search').fill('');
  await page.getByLabel('Rule 3 enabled').uncheck();
  await page.getByLabel('Filter by category').selectOption('人名 (2)');
  await button(page, 'Disable all shown').click();
  await expect(page.getByText('2 of 4 shown, 0 enabled')).toBeVisible();
  await expectAccessible(page);

  await save(page);
  await page.reload();
  await expect(page.getByText('4 of 4 shown, 1 enabled')).toBeVisible();
  await expect(page.getByText('Used for converting')).toBeVisible();
});

test('leaving with unsaved edits asks first', async ({ page }) => {
  await openApp(page, { route: 'rules' });
  await addRule(page, '髙', '高');
  await goTo(page, 'Convert');
  await expect(page.getByRole('dialog')).toContainText('Save your edits?');
  await expectAccessible(page);
  await answer(page, 'Cancel');
  await button(page, 'New rule set').click();
  await answer(page, 'Cancel');

  const asking = page.waitForEvent('dialog');
  await page.evaluate(() => void setTimeout(() => location.reload()));
  expect((await asking).type()).toBe('beforeunload');
  await (await asking).dismiss();
  await expect(rowsOf(page, 'Rules')).toHaveCount(1);

  await goTo(page, 'Convert');
  await answer(page, 'Discard the edits');
  await expect(page).toHaveURL(/#\/(convert)?$/);
  await goTo(page, 'Rules');
  await expect(page.getByText('No rules yet.')).toBeVisible();
});

test('the leave dialog saves, and says that the rules conflict', async ({ page }) => {
  await openApp(page, { route: 'rules' });
  await addRule(page, '髙', '高');
  await addRule(page, '髙', '嵩');
  await goTo(page, 'Tools');
  await expect(page.getByRole('dialog')).toContainText(/“My rules”.*1 conflict/);
  await answer(page, 'Save and go on');
  await expect(page).toHaveURL(/#\/tools/);
  await page.reload();
  await goTo(page, 'Rules');
  await expect(rowsOf(page, 'Rules')).toHaveCount(2);
  await expect(page.getByText('The saved rules have 1 conflict')).toBeVisible();
  await button(page, 'Show the conflicts').click();
  await expect(rowsOf(page, 'Conflicts')).toHaveText([/several targets/]);
});

test('a save that fails in the leave dialog keeps the screen and the edits', async ({ page }) => {
  await openApp(page, { route: 'rules' });
  await fillStore(page);
  await addRule(page, '髙', '高');
  await goTo(page, 'Tools');
  await answer(page, 'Save and go on');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await expect(rowsOf(page, 'Rules')).toHaveCount(1);
});

test('a rule says that it deletes, and in which columns', async ({ page }) => {
  await openApp(page, { route: 'rules' });
  await button(page, 'Add a rule').click();
  await page.getByLabel('Source', { exact: true }).fill('様');
  await expect(page.getByLabel('Target', { exact: true })).toHaveAccessibleDescription(/deletes the source/);
  await page.getByRole('dialog').getByText('Conditions').click();
  await page.getByLabel('Only in columns').fill(' 氏名、4-6');
  await answer(page, 'Add a rule that deletes');
  await expect(rowsOf(page, 'Rules')).toHaveText([/様.*Deletes it.*Only in 氏名,4-6/]);
  const exported = async () => JSON.parse(String((await downloadFrom(button(page, 'Export JSON'))).bytes))[0];
  expect(await exported()).toMatchObject({ Source: '様', Target: '', Columns: '氏名,4-6' });
  await button(page, 'Edit rule 1').click();
  await page.getByRole('dialog').getByText('Conditions').click();
  await page.getByLabel('Only in columns').clear();
  await answer(page, 'Apply');
  expect(await exported()).not.toHaveProperty('Columns');
});

test('deleting a rule set names the profiles that use it', async ({ page }) => {
  await openWithRules(page, NAMES);
  await goTo(page, 'Settings');
  await button(page, 'Save settings as a profile…').click();
  await page.getByRole('dialog').getByLabel('Name').fill('給与');
  await answer(page, 'Save');
  await expect(page.getByText('Rule set: My rules')).toBeVisible();
  await goTo(page, 'Rules');
  await button(page, 'Delete rule set').click();
  await expect(page.getByRole('dialog')).toContainText(/profiles use it.*給与/);
});

test("previews an import of Excel's CSV, and exports what imports unchanged", async ({ page }) => {
  await openWithRules(page, NAMES);
  const sheet = "Source,Target,Enabled\r\n髙,嵩,TRUE\r\n,空,\r\n=1,'a,\r\n表,裏,たぶん\r\n?,吉,\r\n";
  await dropFile(page, 'excel.csv', iconv.encode(sheet, 'cp932'));
  await expect(page.getByLabel('2 rows cannot be imported')).toHaveValue(
    /line 3: Source.*\n.*line 5: Enabled/,
  );
  await expect(page.getByText('Rules with a "?": 1')).toBeVisible();
  await expect(rowsOf(page, 'Differences')).toHaveText([/Added=1/, /Added\?/, /Target changed.*高 → 嵩/]);
  await expectAccessible(page);
  await answer(page, 'Import without the bad rows');
  await expect(rowsOf(page, 'Rules').first()).toContainText(/嵩.*人名/);

  for (const format of ['JSON', 'CSV']) {
    const { name, bytes } = await downloadFrom(button(page, `Export ${format}`));
    expect(name).toBe(`replacement_rules.${format.toLowerCase()}`);
    await pickFile(page, 'Import', name, bytes);
    await page.getByLabel('How to import').selectOption('replace');
    await expect(
      page.getByText('Added: 0 / Deleted: 0 / Target changed: 0 / Other fields changed: 0'),
    ).toBeVisible();
    await answer(page, 'Cancel');
  }
  await pickFile(page, 'Import', 'broken.json', '[\n{},\n]');
  await expect(page.getByRole('alert')).toContainText('not valid JSON at line 2');
  await expect(button(page, 'Import these')).toBeDisabled();
});

test('each conflict links to its rules', async ({ page }) => {
  await openWithRules(page, '髙,高,\n髙,嵩,\nよし,𠮷,\n');
  await showTab(page, 'Conflicts');
  const rows = rowsOf(page, 'Conflicts');
  await expect(rows).toHaveText([/several targets.*#1.*#2/, /cannot hold the target.*#3/]);
  await expectAccessible(page);
  await rows.getByRole('button', { name: '#2' }).click();
  await answer(page, 'Delete this rule');
  await expect(rows).toHaveCount(1);
  await rows.getByRole('button', { name: 'よし' }).click();
  await page.getByLabel('Target', { exact: true }).fill('吉');
  await answer(page, 'Apply');
  await expect(page.getByText('No conflicts among the enabled rules.')).toBeVisible();
});

test('a simulation becomes a test case, which fails when a rule changes', async ({ page }) => {
  await openWithRules(page, NAMES);
  await showTab(page, 'Simulator');
  await page.getByLabel('Text to try').fill('(株)髙𠮷😀');
  await expect(page.locator('output')).toHaveText('株式会社高吉[U+1F600]');
  const stages = page.getByRole('region', { name: 'Stage by stage' });
  await expect(stages).toContainText(
    /String rules.*#3.*Character rules.*#1.*Standard.*𠮷 → 吉: Variant kanji.*Fallback/,
  );
  await button(page, 'Keep as a test case').click();
  await stages.getByRole('button', { name: '#1' }).click();
  await page.getByLabel('Target', { exact: true }).fill('嵩');
  await answer(page, 'Apply');

  await showTab(page, 'Tests');
  await button(page, 'Add a test case').click();
  await page.getByLabel('Input', { exact: true }).fill('U+FA11');
  await page.getByLabel('Expected').fill('崎');
  await expectComposingEnterIgnored(page.getByLabel('Expected'));
  await expectAccessible(page);
  await answer(page, 'Add');
  await button(page, 'Run all enabled').click();
  await expect(page.getByText('1 passed, 1 failed, 0 disabled')).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel('Case 2 enabled').uncheck();
  await page.getByLabel('Failures only').check();
  await expect(rowsOf(page, 'Tests')).toHaveText([/Failed/]);

  await button(page, 'Open case 1 in the simulator').click();
  await expect(page.locator('.mismatch mark')).toHaveText(['高U+9AD8', '嵩U+5D69']);
  await expectAccessible(page);
  await button(page, 'Expect this result instead…').click();
  await answer(page, 'Cancel');
  await button(page, 'Expect this result instead…').click();
  await answer(page, 'Replace');
  await expect(page.getByText('the result is the expected one')).toBeVisible();

  await save(page);
  await page.reload();
  const downloads: Download[] = [];
  page.on('download', (download) => downloads.push(download));
  await button(page, 'Export JSON').click();
  await expect.poll(() => downloads.length).toBe(2);
  const tests = downloads.find(
    (download) => download.suggestedFilename() === 'replacement_rules.tests.json',
  )!;
  expect(JSON.parse(await readFile(await tests.path(), 'utf8'))).toEqual([
    { Input: '(株)髙𠮷😀', Expected: '株式会社嵩吉[U+1F600]', Enabled: true, Note: '' },
    { Input: '﨑', Expected: '崎', Enabled: false, Note: '' },
  ]);
});

test('50,000 rules are drawn a screenful at a time', async ({ page }) => {
  await openWithRules(
    page,
    Array.from({ length: 50_000 }, (_, i) => `語${i + 1}号,第${i + 1},分類${i % 10}\n`).join(''),
  );
  await page.reload();
  const rows = rowsOf(page, 'Rules');
  await page.getByRole('table').evaluate((table) => table.scrollTo(0, table.scrollHeight));
  await expect(rows.last()).toContainText('語50000号');
  expect(await rows.count()).toBeLessThan(40);
  await page.getByLabel('Search').fill('語31415');
  await expect(rows).toHaveText([/31,415/]);
  await showTab(page, 'Conflicts');
  await expect(page.getByText('No conflicts among the enabled rules.')).toBeVisible();
  await showTab(page, 'Simulator');
  await page.getByLabel('Text to try').fill('語49999号');
  await expect(page.locator('output')).toHaveText('第49999');
});
