import type { Page } from '@playwright/test';

/** What the tests can make the folders do. */
interface Faults {
  /** The folder that the picker gives next, as a path from the root of OPFS. */
  pick: string;
  permission: PermissionState;
  /** Whether a request for permission is granted. */
  agrees: boolean;
  /** Permission is withdrawn while a file that starts with this text is written. */
  withdrawAt?: string;
  /** The disk is full for a file that starts with this text. */
  fullAt?: string;
  /** The write of a file that starts with this text waits until this is unset. */
  stallAt?: string | undefined;
  /** This name cannot be replaced or removed, as when Excel has it open. */
  locked?: string;
  /** After so many refusals it is free again, as after a virus scan. */
  lockedTries?: number;
  cannotMove?: boolean;
}

declare global {
  interface Window {
    faults: Faults;
    /** The folder at a path, created if need be. */
    folderAt(path: string): Promise<FileSystemDirectoryHandle>;
  }
}

/**
 * Playwright cannot drive the pickers, so they give folders of OPFS, made to ignore case and to need
 * permission as a folder on Windows does. Call it before the page is opened.
 */
export async function fakeFolders(page: Page): Promise<void> {
  await page.addInitScript(() => {
    const faults: Faults = (window.faults = { pick: '', permission: 'prompt', agrees: true });
    const folders = FileSystemDirectoryHandle.prototype;
    const files = FileSystemFileHandle.prototype as FileSystemFileHandle & {
      move(name: string): Promise<void>;
    };
    const { getFileHandle, removeEntry } = folders;
    const { move } = files;
    const { write } = FileSystemWritableFileStream.prototype;
    const refuse = (name: string): never => {
      throw new DOMException(name, name);
    };
    const checkPermission = (): unknown => faults.permission === 'denied' && refuse('NotAllowedError');
    function checkLock(name: string): void {
      if (name !== faults.locked || faults.lockedTries === 0) return;
      if (faults.lockedTries) faults.lockedTries--;
      refuse('NoModificationAllowedError');
    }

    window.folderAt = async (path) => {
      let folder = await navigator.storage.getDirectory();
      for (const name of path.split('/')) folder = await folder.getDirectoryHandle(name, { create: true });
      return folder;
    };
    window.showDirectoryPicker = () => {
      faults.permission = 'granted';
      return window.folderAt(faults.pick);
    };
    folders.queryPermission = async () => faults.permission;
    folders.requestPermission = async () => (faults.permission = faults.agrees ? 'granted' : 'denied');
    folders.getFileHandle = async function (name, options) {
      checkPermission();
      if (/^[\s~]/.test(name)) throw new TypeError('Name is not allowed.');
      for await (const other of this.keys()) if (other.toLowerCase() === name.toLowerCase()) name = other;
      return getFileHandle.call(this, name, options);
    };
    folders.removeEntry = async function (name, options) {
      checkPermission();
      checkLock(name);
      return removeEntry.call(this, name, options);
    };
    files.move = async function (name) {
      checkPermission();
      if (faults.cannotMove) refuse('NotSupportedError');
      if (/^[\s~]/.test(name) && this.name.endsWith('.tmp')) throw new TypeError('Name is not allowed.');
      checkLock(name);
      return move.call(this, name);
    };
    FileSystemWritableFileStream.prototype.write = async function (data) {
      const text = data instanceof Blob ? await data.slice(0, 20).text() : '';
      await write.call(this, data);
      while (faults.stallAt && text.startsWith(faults.stallAt))
        await new Promise((next) => setTimeout(next, 20));
      if (faults.withdrawAt && text.startsWith(faults.withdrawAt)) faults.permission = 'denied';
      if (faults.fullAt && text.startsWith(faults.fullAt)) refuse('QuotaExceededError');
      checkPermission();
    };
  });
}

export async function setFaults(page: Page, faults: Partial<Faults>): Promise<void> {
  await page.evaluate((faults) => void Object.assign(window.faults, faults), faults);
}

/** Writes files by their paths, whatever their case. Strings are UTF-8. */
export async function writeFiles(page: Page, files: Record<string, string | Uint8Array>): Promise<void> {
  const entries = Object.entries(files).map(([path, content]) => [path, [...Buffer.from(content)]] as const);
  await page.evaluate(async (entries) => {
    for (const [path, bytes] of entries) {
      const cut = path.lastIndexOf('/');
      const folder = await window.folderAt(path.slice(0, cut));
      const handle = await folder.getFileHandle('new', { create: true });
      const stream = await handle.createWritable();
      await stream.write(new Uint8Array(bytes));
      await stream.close();
      await (handle as unknown as { move(name: string): Promise<void> }).move(path.slice(cut + 1));
    }
  }, entries);
}

/** Every file below a folder, by its path. */
export async function readFiles(page: Page, path: string): Promise<Record<string, Buffer>> {
  const entries = await page.evaluate(async (path) => {
    const found: [string, number[]][] = [];
    async function visit(folder: FileSystemDirectoryHandle, prefix: string): Promise<void> {
      for await (const child of folder.values()) {
        if (child.kind === 'directory') await visit(child, `${prefix}${child.name}/`);
        else
          found.push([prefix + child.name, [...new Uint8Array(await (await child.getFile()).arrayBuffer())]]);
      }
    }
    await visit(await window.folderAt(path), '');
    return found.sort(([a], [b]) => (a < b ? -1 : 1));
  }, path);
  return Object.fromEntries(entries.map(([name, bytes]) => [name, Buffer.from(bytes)]));
}

export async function readTexts(page: Page, path: string): Promise<Record<string, string>> {
  const files = Object.entries(await readFiles(page, path));
  return Object.fromEntries(files.map(([name, bytes]) => [name, String(bytes)]));
}

/** Clicks the button, and answers the picker with the folder. */
export async function pickFolder(page: Page, label: string, path: string): Promise<void> {
  await setFaults(page, { pick: path });
  await page.getByRole('button', { name: label, exact: true }).click();
}

/** Lays out the files, and chooses the folders of a batch. */
export async function planBatch(
  page: Page,
  files: Record<string, string | Uint8Array>,
  output = 'out',
): Promise<void> {
  await writeFiles(page, files);
  await pickFolder(page, 'Choose the output folder', output);
  await page.getByText('The outputs and their logs are saved in').waitFor();
  await pickFolder(page, 'Choose a folder', 'in');
  await page.getByRole('table', { name: 'Plan' }).waitFor();
}

export function startBatch(page: Page): Promise<void> {
  return page.getByRole('button', { name: 'Confirm and convert all' }).click();
}
