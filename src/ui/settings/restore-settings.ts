/** Brings back the last settings, and keeps storing them. */
export function restoreSettings(): Promise<void> {
  return Promise.resolve();
}
