/** The OPFS folder of files named `<spool id>.<name>`. Undefined where OPFS is missing or refused. */
export async function spoolFolder(): Promise<FileSystemDirectoryHandle | undefined> {
  try {
    const root = await navigator.storage.getDirectory();
    return await root.getDirectoryHandle('mojimori-spool', { create: true });
  } catch {
    return undefined;
  }
}
