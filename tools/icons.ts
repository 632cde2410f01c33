// Draws the PNG icons in public/ from icon.svg. Run with `npx tsx tools/icons.ts`.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findChromium } from './browsers.js';

const rounded = readFileSync('public/icon.svg', 'utf8');
// A maskable icon fills its square, and keeps its mark inside the middle 80%.
const maskable = rounded
  .replace('viewBox="0 0 64 64"', 'viewBox="-6 -6 76 76"')
  .replace('width="64" height="64" rx="14"', 'x="-6" y="-6" width="76" height="76"');

const browser = await chromium.launch({ executablePath: findChromium() });
for (const [name, svg, size] of [
  ['icon-192', rounded, 192],
  ['icon-512', rounded, 512],
  ['icon-maskable-512', maskable, 512],
] as const) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<body style="margin:0;display:grid">${svg}</body>`);
  await page.screenshot({ path: `public/${name}.png`, omitBackground: true });
}
await browser.close();
