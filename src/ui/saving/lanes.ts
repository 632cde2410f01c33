/** Each worker has its own tables and may hold a workbook, so memory sets the upper bound. */
const LANES = Math.min(8, Math.max(2, navigator.hardwareConcurrency || 2));

/** Runs `work` on each item, as many at once as there are cores, until `signal` aborts. */
export async function inLanes<Item>(
  items: readonly Item[],
  signal: AbortSignal,
  work: (item: Item, index: number) => Promise<void>,
): Promise<void> {
  let next = 0;
  async function lane(): Promise<void> {
    while (next < items.length && !signal.aborted) {
      const index = next++;
      await work(items[index], index);
    }
  }
  await Promise.all(Array.from({ length: LANES }, lane));
}
