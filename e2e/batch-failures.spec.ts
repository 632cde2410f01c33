import { mkdir, rm, writeFile } from 'node:fs/promises';
import { expect, type Page, test } from '@playwright/test';
import { button, downloadFrom, openApp } from './support/app';
import { fakeFolders, pickFolder, planBatch, readTexts, setFaults, startBatch } from './support/folders';
import { stallTask } from './support/jobs';

const INPUTS = { 'in/a.txt': 'first', 'in/b.txt': 'second', 'in/c.txt': 'third' };
const INTACT = { 'a.txt': 'first', 'b.txt': 'second', 'c.txt': 'third' };

const failures = (page: Page) => page.getByRole('list', { name: 'Files that failed' });

/** The output folder, with the error list under a name that does not depend on the time. */
async function outputs(page: Page): Promise<Record<string, string>> {
  const files = Object.entries(await readTexts(page, 'out'));
  return Object.fromEntries(
    files.map(([name, text]) => [name.replace(/^batch_errors_\d{8}_\d{6}\.csv$/, 'errors'), text]),
  );
}

test.beforeEach(async ({ page }) => {
  await fakeFolders(page);
  await openApp(page, { route: 'batch' });
});

test('cancel keeps what is complete, and nothing else', async ({ page }) => {
  await planBatch(page, INPUTS);
  await setFaults(page, { stallAt: 'second' });
  await startBatch(page);
  await expect(page.getByRole('progressbar', { name: 'File 3 of 3: c.txt' })).toHaveAttribute(
    'value',
    /^0\.6/,
  );
  expect(Object.keys(await outputs(page))).not.toContain('b_converted.txt');
  await button(page, 'Cancel').click();
  await setFaults(page, { stallAt: undefined });
  await expect(page.getByText('Cancelled. Every output that was saved is complete.')).toBeVisible();
  await expect(page.getByText('Converted: 2, not done: 1')).toBeVisible();
  expect(await outputs(page)).toEqual({ 'a_converted.txt': 'first', 'c_converted.txt': 'third' });
  expect(await readTexts(page, 'in')).toEqual(INTACT);
});

test('a full disk fails the file that does not fit, and keeps its old output', async ({ page }) => {
  await planBatch(page, { ...INPUTS, 'out/b_converted.txt': 'old' });
  await page.getByLabel('Replace them').check();
  await setFaults(page, { fullAt: 'second' });
  await startBatch(page);
  await expect(failures(page)).toContainText('b.txt: There is no space left');
  expect(await outputs(page)).toEqual({
    'a_converted.txt': 'first',
    'b_converted.txt': 'old',
    'c_converted.txt': 'third',
    errors: expect.stringContaining('b.txt,b_converted.txt,no-space'),
  });
  expect(await readTexts(page, 'in')).toEqual(INTACT);
});

const EARLIER = { 'a_converted.txt': 'old', 'a_converted.txt.changes.csv': 'log' };

async function replaceEarlier(
  page: Page,
  text: string,
  faults: Parameters<typeof setFaults>[1],
): Promise<void> {
  const earlier = Object.entries(EARLIER).map(([name, contents]) => [`out/${name}`, contents]);
  await planBatch(page, { 'in/a.txt': text, ...Object.fromEntries(earlier) });
  await page.getByLabel('Replace them').check();
  await setFaults(page, faults);
  await startBatch(page);
}

for (const [locked, text] of [
  ['a_converted.txt', '😀'],
  ['a_converted.txt', 'plain'],
  ['a_converted.txt.changes.csv', 'plain'],
])
  test(`with ${locked} open in Excel, converting ${text} changes nothing`, async ({ page }) => {
    await replaceEarlier(page, text, { locked });
    await expect(failures(page)).toContainText(`${locked} was denied. If it is open, close it in Excel`);
    expect(await outputs(page)).toEqual({ ...EARLIER, errors: expect.any(String) });
  });

test('a virus scanner is waited for', async ({ page }) => {
  await replaceEarlier(page, 'plain', { locked: 'a_converted.txt', lockedTries: 2 });
  await expect(page.getByText('The batch is done')).toBeVisible();
  expect(await outputs(page)).toEqual({ 'a_converted.txt': 'plain' });
});

test('permission withdrawn mid-batch leaves no part of a file under its name', async ({ page }) => {
  await planBatch(page, INPUTS);
  await setFaults(page, { stallAt: 'second', withdrawAt: 'second' });
  await startBatch(page);
  await expect(page.getByRole('progressbar', { name: /File 3/ })).toHaveAttribute('value', /^0\.6/);
  await setFaults(page, { stallAt: undefined });
  await expect(failures(page)).toContainText('b.txt: The browser has no permission for the folder out');
  await expect(page.getByRole('alert')).toContainText('The error list could not be saved');
  expect(String((await downloadFrom(button(page, 'Download the error list'))).bytes)).toContain(
    'folder-denied',
  );
  const named = Object.entries(await outputs(page)).filter(([name]) => !name.endsWith('.tmp'));
  expect(Object.fromEntries(named)).toEqual({ 'a_converted.txt': 'first', 'c_converted.txt': 'third' });
  expect(await readTexts(page, 'in')).toEqual(INTACT);
});

for (const change of ['changed', 'removed']) {
  test(`an input that is ${change} mid-run fails alone`, async ({ page }, info) => {
    const paths = ['a.txt', 'b.txt'].map((name) => info.outputPath(name));
    await mkdir(info.outputDir, { recursive: true });
    for (const path of paths) await writeFile(path, 'text');
    await pickFolder(page, 'Choose the output folder', 'out');
    await page.getByText('are saved in “out”').waitFor();
    await page.locator('input[type=file]').and(page.getByLabel('Choose files')).setInputFiles(paths);
    await page.getByRole('table', { name: 'Plan' }).waitFor();
    const stalled = await stallTask(page, 'convertOne');
    await startBatch(page);
    await expect(page.getByRole('progressbar', { name: /File 2 of 2/ })).toHaveAttribute('value', '0.5');
    await (change === 'changed' ? writeFile(paths[0], 'other text') : rm(paths[0]));
    await stalled.resume();
    await expect(failures(page)).toContainText('a.txt was changed or removed');
    expect(await outputs(page)).toEqual({
      'b_converted.txt': 'text',
      errors: expect.stringContaining('input-changed'),
    });
  });
}

test('a crashed worker fails its own file', async ({ page }) => {
  await planBatch(page, INPUTS);
  const stalled = await stallTask(page, 'convertOne');
  await startBatch(page);
  await expect(page.getByRole('progressbar', { name: /File 3/ })).toHaveAttribute('value', /^0\.6/);
  await stalled.crash();
  await expect(failures(page)).toContainText('a.txt: The background work stopped unexpectedly');
  expect(await outputs(page)).toEqual({
    'b_converted.txt': 'second',
    'c_converted.txt': 'third',
    errors: expect.stringContaining('worker-crashed'),
  });
  expect(await readTexts(page, 'in')).toEqual(INTACT);
});

for (const [other, output, message] of [
  ['A.TXT', 'out', 'A.TXT and a.txt would both be written'],
  ['A_CONVERTED.TXT', 'in', 'would overwrite a_converted.txt, which is an input'],
]) {
  test(`${other} beside a.txt stops a batch into ${output}`, async ({ page }) => {
    await planBatch(page, { 'in/a.txt': 'lower', [`in/${other}`]: 'upper' }, output);
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(button(page, 'Confirm and convert all')).toBeDisabled();
    expect(await readTexts(page, 'in')).toEqual({ 'a.txt': 'lower', [other]: 'upper' });
    expect(await outputs(page)).toEqual({});
  });
}
