// How soon the built app shows the first rows of a sheet of 100,000 × 20 cells, in Chromium.
import path from 'node:path';
import { chromium } from '@playwright/test';
import { preview } from 'vite';
import { findChromium } from '../../tools/browsers.js';
import { check, ms, scratchFolder } from '../measure';
import { writeRosterWorkbook } from '../roster-workbook';

const input = path.join(scratchFolder(), 'in.xlsx');
writeRosterWorkbook(input, 100_000);
const server = await preview({ preview: { host: '127.0.0.1', port: 0 }, logLevel: 'warn' });
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage({ locale: 'en-US' });
  page.setDefaultTimeout(120_000);
  await page.goto(server.resolvedUrls!.local[0], { waitUntil: 'networkidle' });
  const start = performance.now();
  await page.locator('input[type=file]').first().setInputFiles(input);
  await page.locator('.sheet-grid').waitFor();
  const firstRows = performance.now() - start;
  await page.getByText('Rows: 100,000').waitFor();
  check(
    'ms until the first rows',
    firstRows,
    '<=',
    1000,
    `the whole preview ${ms(performance.now() - start)}`,
  );
} finally {
  await browser.close();
  await server.close();
}
