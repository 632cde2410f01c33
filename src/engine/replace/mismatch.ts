import type { MarkedText } from './simulator';

/** Past this table size, everything between the first and the last difference is marked. */
const MAX_CELLS = 1 << 20;

/** Sets 0 in the masks for the characters of a longest common subsequence. */
function clearCommon(a: readonly string[], b: readonly string[], inA: Uint8Array, inB: Uint8Array): void {
  const width = b.length + 1;
  const common = new Uint16Array((a.length + 1) * width);
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      const at = i * width + j;
      common[at] = a[i] === b[j] ? common[at + width + 1] + 1 : Math.max(common[at + width], common[at + 1]);
    }
  }
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i] === b[j]) inA[i++] = inB[j++] = 0;
    else if (common[(i + 1) * width + j] >= common[i * width + j + 1]) i++;
    else j++;
  }
}

function toPieces(characters: readonly string[], mask: Uint8Array): MarkedText {
  const pieces: MarkedText = [];
  characters.forEach((text, index) => {
    if (mask[index] === mask[index - 1]) pieces.at(-1)!.text += text;
    else pieces.push({ text, marked: mask[index] === 1 });
  });
  return pieces;
}

/** Marks, in each of two texts, the characters that the other lacks. */
export function markMismatch(first: string, second: string): [MarkedText, MarkedText] {
  const [a, b] = [[...first], [...second]];
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  let [endA, endB] = [a.length, b.length];
  while (endA > start && endB > start && a[endA - 1] === b[endB - 1]) [endA, endB] = [endA - 1, endB - 1];
  const inA = new Uint8Array(a.length).fill(1, start, endA);
  const inB = new Uint8Array(b.length).fill(1, start, endB);
  if ((endA - start) * (endB - start) <= MAX_CELLS)
    clearCommon(a.slice(start, endA), b.slice(start, endB), inA.subarray(start), inB.subarray(start));
  return [toPieces(a, inA), toPieces(b, inB)];
}
