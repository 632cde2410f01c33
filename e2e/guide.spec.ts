import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, type Page, test } from '@playwright/test';
import iconv from 'iconv-lite';
import { followGuide, GUIDE_FOLDER, TASKS } from '../tools/guide-walks';
import {
  button,
  cell,
  choosePurpose,
  dropFile,
  expectAccessible,
  field,
  goOffline,
  openApp,
  replaceWith,
  rowsOfWorkbook,
} from './support/app';

test.use({ serviceWorkers: 'allow' });

const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const heading = (page: Page) => page.getByRole('heading', { level: 1 });
const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true });

async function readEveryPage(page: Page, language: string) {
  const links = page.getByRole('main').getByRole('navigation').getByRole('link');
  await expect(links).toHaveCount(TASKS.length + 1);
  for (const [index, name] of [...TASKS, 'it'].entries()) {
    await links.nth(index).click();
    const lines = fs
      .readFileSync(new URL(`${language}/${name}.md`, GUIDE_FOLDER), 'utf8')
      .trim()
      .split('\n');
    await expect(heading(page)).toHaveText(lines[0].slice(2));
    await expect(page.getByRole('article')).toContainText(
      lines.at(-1)!.replace(/^- |\*\*|`|\[|\]\(.*?\)/g, ''),
    );
    await expect(page.getByRole('article')).not.toContainText('**');
    if (name !== 'it') await expect(page.locator('figure img')).toHaveJSProperty('naturalWidth', 1200);
  }
}

test('the guide is read offline, in both languages, and its sample opens', async ({ page }) => {
  await openApp(page);
  await goOffline(page);
  await link(page, 'Guide').click();
  await readEveryPage(page, 'en');
  await page.getByLabel('Language').selectOption('ja');
  await readEveryPage(page, 'ja');
  await page.setViewportSize({ width: 390, height: 800 });
  await expectAccessible(page);
  await link(page, '書けない名前').click();
  await button(page, 'サンプルを開く').waitFor();
  await expectAccessible(page);
  await button(page, 'サンプルを開く').click();
  await expect(heading(page)).toHaveText('sample-names.csv');
});

test('the single file has the guide and the version, within its policy', async ({ page }) => {
  const errors: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(`${pathToFileURL('dist/mojimori.html').href}#/guide`);
  await expect(page.getByRole('contentinfo')).toContainText(`Version ${version}`);
  await readEveryPage(page, 'en');
  await link(page, 'Open in Excel').click();
  const workbook = await followGuide(page, 'en', 'excel');
  expect(rowsOfWorkbook(workbook)[2]).toEqual([
    '000102',
    '𠮷田 例子',
    '0300000002',
    '1234567890123457',
    '3-4',
  ]);
  expect(errors).toEqual([]);
});

test.describe(() => {
  test.use({ serviceWorkers: 'block' });

  test('a finding leads to its page, and her edits wait for her', async ({ page }) => {
    await openApp(page, { route: 'guide/bank' });
    await button(page, 'Open the sample').click();
    await choosePurpose(page, 'Zengin bulk transfer (総合振込)');
    await cell(page, '120000').dblclick();
    await page.getByRole('grid').getByRole('textbox').fill('777');
    await page.keyboard.press('Enter');
    await link(page, 'Guide').click();
    await expect(heading(page)).toHaveText('Make a bank transfer file');

    await link(page, 'Names').click();
    await button(page, 'Open the sample').waitFor();
    await button(page, 'Open the sample').click();
    await button(page, 'Cancel').click();
    await link(page, 'Back to sample-bank.csv').click();
    await expect(cell(page, '777')).toBeVisible();
    await cell(page, '太郎').click();
    await link(page, 'Guide: Bank transfers').click();
    await expect(heading(page)).toHaveText('Make a bank transfer file');
  });

  test('practice starts from the defaults, and leaves her settings and rules as they were', async ({
    page,
  }) => {
    const practise = async () => {
      await link(page, 'Guide').click();
      await link(page, 'Names').click();
      await expect(heading(page)).toHaveText('A name that cannot be written');
      await button(page, 'Open the sample').click();
      await expect(field(page, 'Purpose')).toHaveValue('');
      await choosePurpose(page, 'Import into a system (Shift_JIS)');
      await cell(page, '吉田').click();
      await replaceWith(page, 'よし', { scope: 'Everywhere', remember: true });
      await expect(cell(page, 'よし田')).toBeVisible();
    };
    const hers = button(page, 'Make it UTF-8');
    await openApp(page);
    await hers.click();
    await practise();
    await button(page, 'End the practice').click();
    await expect(hers).toHaveAttribute('aria-pressed', 'true');
    await practise();
    await link(page, 'Batch').click();
    await expect(hers).toHaveAttribute('aria-pressed', 'true');
    await practise();
    await page.reload();
    await expect(hers).toHaveAttribute('aria-pressed', 'true');
    await practise();
    await dropFile(page, 'a.csv', '\ufeff氏名\r\n𠮷田\r\n');
    await button(page, 'Discard them').click();
    await expect(field(page, 'Purpose')).toHaveValue('utf8');
    await expect(button(page, 'End the practice')).toBeHidden();
    await choosePurpose(page, 'Import into a system (Shift_JIS)');
    await expect(cell(page, '吉田')).toBeVisible();
  });

  test('a file dropped on the guide opens on the Convert screen', async ({ page }) => {
    await openApp(page, { route: 'guide' });
    await dropFile(page, '名簿.csv', '番号,氏名\r\n1,見本 太郎\r\n');
    await expect(heading(page)).toHaveText('名簿.csv');
  });

  const WRITTEN = {
    import: '000104,例題 花子,架空県見本市7番地,冬季は休み',
    bank: '8000003000000207800',
    shipping: '0000003,例題 花子,様,架空県試験村9番地,,,,書籍',
    names: '000102,よし田 例子,ヨシダ レイコ,経理部\n000103,吉川 仮名',
    gaiji: '2,吉川 仮名',
    routine: '000102,吉田 例子,19,0',
  };
  for (const [task, text] of Object.entries(WRITTEN))
    test(`the steps of ${task}.md lead to the right file`, async ({ page }) => {
      await openApp(page, { language: 'ja', route: `guide/${task}` });
      const bytes = await followGuide(page, 'ja', task as keyof typeof WRITTEN);
      expect(iconv.decode(bytes, 'cp932')).toContain(text);
    });
});
