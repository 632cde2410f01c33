// Does what each task's page says, on its sample. A walk has no label of its own for a step: it takes the
// page's bold words in order, so it fails when the page and the screen part ways.
import fs from 'node:fs';
import { expect as plainExpect, type Locator, type Page } from '@playwright/test';
import { isBankingDay } from '../src/engine/zengin/banking-days';

/** The screenshot script runs outside the test runner and its settings. */
const expect = plainExpect.configure({ timeout: 20_000 });

export const GUIDE_FOLDER = new URL('../docs/guide/', import.meta.url);

/** The guide sets in bold the words of the screen, and nothing else. */
export function boldWords(markdown: string): string[] {
  return [...markdown.matchAll(/\*\*(.+?)\*\*/g)].map(([, word]) => word);
}

/** Any other day would be warned of. */
function nextBankingDay(): string {
  const days = Array.from({ length: 14 }, (_, ahead) => new Date(Date.now() + (ahead + 2) * 86_400_000));
  return days.map((day) => day.toISOString().slice(0, 10)).find(isBankingDay)!;
}

class Reader {
  readonly downloads: string[] = [];

  constructor(
    readonly page: Page,
    readonly language: string,
    readonly words: string[],
    readonly photograph: () => Promise<unknown>,
  ) {}

  word(): string {
    expect(this.words, 'the steps name too few controls').not.toEqual([]);
    return this.words.shift()!;
  }

  button(name = this.word()): Locator {
    return this.page.getByRole('button', { name, exact: true }).last();
  }

  field(): Locator {
    return this.page.getByLabel(this.word(), { exact: true });
  }

  screenLink(): Locator {
    return this.page.getByRole('banner').getByRole('link', { name: this.word(), exact: true });
  }

  cell(text: string): Locator {
    return this.page.getByRole('gridcell').filter({ hasText: text }).first();
  }

  async choosePurpose(): Promise<void> {
    await this.field().selectOption({ label: this.word() });
  }

  /** A filter's name is followed by its count. */
  async filter(): Promise<void> {
    await this.page.getByRole('button', { name: new RegExp(`^${this.word()}\\s*\\d`) }).click();
  }

  async verdictIs(tone: 'success' | 'warning'): Promise<void> {
    await expect(this.page.locator(`.verdict-bar.${tone}`)).toBeVisible();
  }

  async retype(before: string, after: string): Promise<void> {
    await this.cell(before).dblclick();
    await this.page.getByRole('grid').getByRole('textbox').fill(after);
    await this.page.keyboard.press('Enter');
  }

  async saveAs(names: Record<string, string>): Promise<void> {
    await this.button().click();
    const dialog = this.page.getByRole('dialog').filter({ hasNot: this.page.getByRole('dialog') });
    await dialog.getByRole('textbox').fill(names[this.language]);
    await dialog.getByRole('button', { name: this.word(), exact: true }).click();
  }

  async download(): Promise<void> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.button().click()]);
    this.downloads.push(await download.path());
  }
}

/** Each starts on the Convert screen, with its sample open. */
const WALKS = {
  async excel(reader) {
    await reader.choosePurpose();
    await reader.verdictIs('success');
    await reader.cell('000101').waitFor();
    await reader.photograph();
    await reader.download();
  },
  async import(reader) {
    await reader.choosePurpose();
    await reader.verdictIs('warning');
    await reader.filter();
    await reader.cell('冬季').click();
    const remove = reader.button();
    await remove.waitFor();
    await reader.photograph();
    await remove.click();
    await reader.verdictIs('success');
    await reader.filter();
    await reader.cell('吉田').waitFor();
    await reader.download();
  },
  async bank(reader) {
    await reader.choosePurpose();
    await reader.cell('太郎').waitFor();
    await reader.verdictIs('warning');
    await reader.page.keyboard.press('F8');
    await expect(reader.page.getByRole('gridcell', { selected: true })).toContainText('太郎');
    await reader.retype('太郎', 'ミホン タロウ');
    await reader.cell('ﾐﾎﾝ ﾀﾛｳ').waitFor();
    await reader.button().click();
    await reader.field().fill(nextBankingDay());
    await reader.field().fill('1234567890');
    for (const value of ['カ）モジモリ', '0001', '100', '1', '0000009']) {
      await reader.page.keyboard.press('Tab');
      const control = reader.page.locator(':focus');
      await (value === '1' ? control.selectOption(value) : control.fill(value));
    }
    await expect(reader.page.locator('.verdict-bar.success')).toContainText('207,800');
    await reader.photograph();
    await reader.download();
  },
  async shipping(reader) {
    await reader.choosePurpose();
    await reader.page.getByText(reader.word()).waitFor();
    await reader.page.getByLabel(/^お届け先氏名/).selectOption('宛先');
    await reader.cell('吉田').waitFor();
    await reader.verdictIs('warning');
    await reader.cell('00-0003').click();
    await reader.photograph();
    await reader.retype('00-0003', '000-0003');
    await reader.verdictIs('success');
    await reader.download();
  },
  async names(reader) {
    await reader.choosePurpose();
    await reader.filter();
    await reader.cell('吉田').click();
    await reader.field().check();
    await reader.photograph();
    await reader.page.locator('.typed-choice input').fill('よし');
    await reader.button().click();
    await reader.cell('よし田').waitFor();
    await reader.download();
    await reader.button().click();
    await expect(reader.page.getByRole('dialog')).toContainText(/𠮷田 例子.*よし田 例子/);
  },
  async gaiji(reader) {
    await reader.choosePurpose();
    await reader.button().click();
    await reader.saveAs({ ja: '練習', en: 'Practice' });
    const gaiji = reader.page.getByRole('listitem', { name: 'F040' });
    await expect(reader.page.getByRole('dialog')).toHaveCount(1);
    await gaiji.getByRole('textbox').fill('吉');
    const shape = gaiji.getByRole('button', { name: '𠮷' });
    await shape.scrollIntoViewIfNeeded();
    await reader.photograph();
    await shape.click();
    await reader.button().click();
    await reader.cell('吉田').waitFor();
    await reader.download();
  },
  async routine(reader) {
    const { page } = reader;
    const names: Record<string, string> = { ja: '毎月の勤怠', en: 'Monthly hours' };
    const saved = reader.button(names[reader.language]);
    await reader.field().selectOption('system');
    await reader.cell('吉田').waitFor();
    await reader.download();
    await reader.saveAs(names);
    await expect(page.getByRole('dialog')).toBeHidden();
    await page.reload();
    await page.getByRole('heading', { name: reader.word() }).waitFor();
    await saved.click();
    await reader.photograph();
    await reader.screenLink().click();
    await reader.download();

    // A browser with nothing stored stands for the new PC.
    const context = await page
      .context()
      .browser()!
      .newContext({ locale: reader.language, serviceWorkers: 'block' });
    const moved = new Reader(await context.newPage(), reader.language, reader.words, reader.photograph);
    await moved.page.goto(page.url());
    const buffer = fs.readFileSync(reader.downloads[1]);
    await moved.field().setInputFiles({ name: 'settings.zip', mimeType: 'application/zip', buffer });
    await moved.button().click();
    await expect(moved.page.getByRole('dialog')).toBeHidden();
    await moved.page.locator('.brand').click();
    await moved.button(names[reader.language]).waitFor();
    await context.close();
  },
} satisfies Record<string, (reader: Reader) => Promise<void>>;

export const TASKS = Object.keys(WALKS) as (keyof typeof WALKS)[];

/** Takes the app from the task's page to its end, and gives the bytes of the first download. */
export async function followGuide(
  page: Page,
  language: string,
  task: keyof typeof WALKS,
  photograph: () => Promise<unknown> = () => Promise.resolve(),
): Promise<Buffer> {
  const markdown = fs.readFileSync(new URL(`${language}/${task}.md`, GUIDE_FOLDER), 'utf8');
  const steps = markdown.match(/^\d\. .*/gm)!.join('\n');
  const reader = new Reader(page, language, boldWords(steps), photograph);
  await reader.button(/^\[(.+)\]\(.*\.csv\)$/m.exec(markdown)![1]).click();
  await expect(reader.screenLink()).toHaveAttribute('aria-current', 'page');
  await WALKS[task](reader);
  expect(reader.words, 'the steps name controls that were not used').toEqual([]);
  return fs.readFileSync(reader.downloads[0]);
}
