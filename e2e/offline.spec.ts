import { readdirSync } from 'node:fs';
import { expect } from '@playwright/test';
import iconv from 'iconv-lite';
import {
  button,
  downloadFrom,
  goOffline,
  mainButton,
  openApp,
  openFile,
  waitForServiceWorker,
} from './support/app';
import { stallTask } from './support/jobs';
import { testWithServer as test } from './support/own-server';
import { addRule } from './support/rules';

test.use({ serviceWorkers: 'allow' });

test.beforeEach(({ page }) => openApp(page));

test('converts offline with tables that it never used online, and no request leaves', async ({
  page,
  server,
}) => {
  await goOffline(page);
  for (const asset of readdirSync('dist/app/assets'))
    expect(server.requests).toContain(`/app/assets/${asset}`);
  server.requests.length = 0;
  const failed: string[] = [];
  page.context().on('requestfailed', (request) => failed.push(request.url()));

  await openFile(page, 'a.txt', '中文 日本\n');
  for (const encoding of ['cp932', 'euc-jp', 'gb18030', 'big5', 'euc-kr']) {
    await page.getByLabel('Output encoding').selectOption(encoding);
    expect((await downloadFrom(mainButton(page))).bytes).toEqual(iconv.encode('中文 日本\n', encoding));
  }
  await page.getByLabel('Language').selectOption('ja');
  await expect(button(page, '変換してダウンロード')).toBeVisible();
  // The browser itself may look for a new service worker.
  expect([...server.requests, ...failed].filter((path) => !path.endsWith('/sw.js'))).toEqual([]);
});

test('the policy blocks connections from the page and from the worker', async ({ page, server }) => {
  await openFile(page, 'a.txt', 'abc');
  await expect(page.getByText('No character changes')).toBeVisible();
  const tryFetch = (url: string): Promise<string> =>
    fetch(url).then(
      () => 'sent',
      () => 'blocked',
    );
  expect(await page.evaluate(tryFetch, `${server.url}probe`)).toBe('blocked');
  expect(await page.workers()[0].evaluate(tryFetch, `${server.url}probe`)).toBe('blocked');
  expect(server.requests).not.toContain('/app/probe');
});

test('is installable', async ({ page, context }) => {
  await waitForServiceWorker(page);
  const session = await context.newCDPSession(page);
  const { installabilityErrors } = await session.send('Page.getInstallabilityErrors');
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
});

test('an update waits for a job and an unsaved edit in other tabs, and reloads only the tab that asked', async ({
  page,
  context,
  server,
}) => {
  await waitForServiceWorker(page);
  await openFile(page, 'busy.txt', 'abc');
  const job = await stallTask(page, 'convert');
  await mainButton(page).click();

  const other = await context.newPage();
  await openApp(other);
  server.publishUpdate();
  await other.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await button(other, 'Update').click();
  await expect(other.getByText('Finish it, then update')).toBeVisible();

  await job.resume();
  await expect(page.getByText('busy_converted.txt was sent')).toBeVisible();

  const editor = await context.newPage();
  await openApp(editor, { route: 'rules' });
  await addRule(editor, '髙', '高');
  for (const tab of [page, editor]) {
    await button(tab, 'Update').click();
    await expect(tab.getByText('Finish it, then update')).toBeVisible();
  }
  await expect(editor.getByText('Unsaved edits')).toBeVisible();
  await editor.keyboard.press('ControlOrMeta+s');
  await expect(editor.getByText('Saved', { exact: true })).toBeVisible();

  await Promise.all([other.waitForEvent('load'), button(other, 'Update').click()]);
  await expect(page.getByText('was updated in another tab')).toBeVisible();
  await expect(page.getByText('busy_converted.txt was sent')).toBeVisible();
});
