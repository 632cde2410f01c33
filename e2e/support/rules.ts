import { expect, type Locator, type Page } from '@playwright/test';
import { button, openApp, pickFile } from './app';

/** The rows of a table that are drawn, without its header. */
export function rowsOf(page: Page, table: string): Locator {
  return page.getByRole('table', { name: table, exact: true }).getByRole('rowgroup').getByRole('row');
}

export function goTo(page: Page, screen: string): Promise<void> {
  return page.getByRole('navigation').getByRole('link', { name: screen, exact: true }).click();
}

export function showTab(page: Page, name: string): Promise<void> {
  return page.getByRole('tab', { name, exact: true }).click();
}

/** Presses a button of the open dialog, and waits for the dialog to close. */
export async function answer(page: Page, name: string): Promise<void> {
  await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

export async function addRule(page: Page, source: string, target: string): Promise<void> {
  await button(page, 'Add a rule').click();
  await page.getByLabel('Source', { exact: true }).fill(source);
  await page.getByLabel('Target', { exact: true }).fill(target);
  await answer(page, 'Add');
}

export async function save(page: Page): Promise<void> {
  await button(page, 'Save').click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
}

/** Opens the editor with these CSV rows saved in the default dictionary. */
export async function openWithRules(page: Page, rows: string): Promise<void> {
  await openApp(page, { route: 'rules' });
  await pickFile(page, 'Import', 'rules.csv', `Source,Target,Category\n${rows}`);
  await answer(page, 'Import these');
  await save(page);
}

/** Presses Enter as an input method does to confirm a word, and expects the dialog to stay. */
export async function expectComposingEnterIgnored(field: Locator): Promise<void> {
  const before = await field.inputValue();
  const session = await field.page().context().newCDPSession(field.page());
  await field.focus();
  await session.send('Input.imeSetComposition', { text: 'たか', selectionStart: 2, selectionEnd: 2 });
  await field.page().keyboard.press('Enter');
  await session.send('Input.insertText', { text: '高' });
  // Safari's Enter comes after the composition, and only its key code gives it away.
  await session.send('Input.dispatchKeyEvent', {
    type: 'keyDown',
    key: 'Enter',
    text: '\r',
    windowsVirtualKeyCode: 229,
  });
  await expect(field).toHaveValue(/高/);
  await field.fill(before);
}

/**
 * Leaves the app no room in the browser's storage, until the returned function is called. Call it before
 * the first write, since Chromium remembers for a while how much room there was.
 */
export async function fillStore(page: Page): Promise<() => Promise<unknown>> {
  const session = await page.context().newCDPSession(page);
  const { origin } = new URL(page.url());
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  return () => session.send('Storage.overrideQuotaForOrigin', { origin });
}

/** Refuses IndexedDB to the page and to its workers, as a browser does that blocks site data. */
export async function refuseStore(page: Page): Promise<void> {
  const refusal = `IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError'); };`;
  await page.addInitScript(refusal);
  await page.context().route('**/*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: refusal + (await response.text()) });
  });
}
