/**
 * Cloning 50,000 rules for a worker would stall the page. Blobs are handed over without a copy, and can
 * be made and read a slice at a time.
 */
export interface PackedList<Item> {
  id: string;
  /** Each is a JSON array of items. */
  slices: Blob[];
  /** Never set: it only carries the type. */
  item?: Item;
}

const SLICE_ITEMS = 2000;

/** The same rules go to a worker again and again, and the same array lets the engine keep them compiled. */
let latest: { list: readonly unknown[]; packed: PackedList<unknown> } | undefined;

/** Unlike a timer, a message is not slowed in a hidden tab. */
function letOthersRun(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

/** The list must not change afterwards. */
export async function pack<Item>(list: readonly Item[]): Promise<PackedList<Item>> {
  if (latest?.list === list) return latest.packed as PackedList<Item>;
  const packed: PackedList<Item> = { id: crypto.getRandomValues(new Uint32Array(2)).join('-'), slices: [] };
  for (let start = 0; start < list.length; start += SLICE_ITEMS) {
    if (start > 0) await letOthersRun();
    packed.slices.push(new Blob([JSON.stringify(list.slice(start, start + SLICE_ITEMS))]));
  }
  latest = { list, packed };
  return packed;
}

export async function unpack<Item>(packed: PackedList<Item>): Promise<Item[]> {
  if (latest?.packed.id === packed.id) return latest.list as Item[];
  const list: Item[] = [];
  for (const slice of packed.slices) list.push(...(JSON.parse(await slice.text()) as Item[]));
  latest = { list, packed };
  return list;
}
