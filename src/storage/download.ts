/** A page is not told when a download has been read, so we allow a minute plus a slow disk's time. */
const GRACE_MS = 60_000;
const SLOW_BYTES_PER_MS = 5_000;

let readUntil = 0;

export function download(blob: Blob, fileName: string): void {
  // With any other type, browsers may add an extension of their own to the name.
  const url = URL.createObjectURL(blob.slice(0, blob.size, 'application/octet-stream'));
  const link = document.createElement('a');
  link.href = url;
  link.download = fileName;
  link.click();
  const allowance = GRACE_MS + blob.size / SLOW_BYTES_PER_MS;
  readUntil = Math.max(readUntil, Date.now() + allowance);
  setTimeout(() => URL.revokeObjectURL(url), allowance);
}

/** Resolves when the downloads started so far no longer need their data. */
export function downloadsRead(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, Math.max(0, readUntil - Date.now())));
}
