/** Her office's gaiji font. It stays on this device: it is in no backup and no settings ZIP. */
import { database } from './database';
import { withStore } from './store-errors';

export interface StoredFont {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

const FORMAT_VERSION = 1;
const USE = 'input';

const fonts = database.table<StoredFont & { use: string; formatVersion: number }, string>('gaijiFonts');

export function loadGaijiFont(): Promise<StoredFont | undefined> {
  return withStore(() => fonts.get(USE));
}

export async function putGaijiFont(font: StoredFont): Promise<void> {
  await withStore(() => fonts.put({ ...font, use: USE, formatVersion: FORMAT_VERSION }));
}

export function removeGaijiFont(): Promise<void> {
  return withStore(() => fonts.delete(USE));
}
