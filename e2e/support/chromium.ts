import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** `$CHROMIUM_PATH`, else a Chromium on the PATH. Undefined leaves the choice to Playwright. */
export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = ['chromium', 'chromium-browser'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.CHROMIUM_PATH || candidates.find(existsSync);
}
