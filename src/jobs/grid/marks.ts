import { type ChangeKind, needsAttention } from '../../engine/text/edits';

/** What is in a row, as bits. */
export const FINDING = 1;
export const ATTENTION = 2;
export const REPLACED = 4;
export const TO_CHECK = FINDING | ATTENTION;

/** An added quote changes no value. */
export function markOf(kind: ChangeKind): number {
  if (kind === 'quote') return 0;
  return needsAttention(kind) ? ATTENTION : REPLACED;
}

/** FNV-1a, and never 0, which stands for no value. Equal hashes only say which texts to compare. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0 || 1;
}

/** `array`, or a longer copy of it that has a place at `index`. */
export function withRoom<Numbers extends Uint8Array | Uint32Array>(array: Numbers, index: number): Numbers {
  if (index < array.length) return array;
  const longer = new (array.constructor as new (length: number) => Numbers)(Math.ceil(index * 1.5) + 1024);
  longer.set(array);
  return longer;
}

/** How many of the first `length` values, which ascend, are below `value`. */
export function countBelow(values: ArrayLike<number>, value: number, length = values.length): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
