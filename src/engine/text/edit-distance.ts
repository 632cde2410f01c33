/** How many characters must be added, removed or replaced to make one text the other. */
export function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length];
}

const lettersOf = (key: string): string =>
  key
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_\-\p{Cf}]/gu, '');
const sorted = (word: string): string => [...word].sort().join('');

/** The known key that an unknown one was probably meant to be. */
export function nearestKey(key: string, known: readonly string[]): string | undefined {
  const given = lettersOf(key);
  let nearest: { name: string; distance: number } | undefined;
  for (const name of known) {
    const letters = lettersOf(name);
    if (Math.abs(letters.length - given.length) > 2) continue;
    const distance = editDistance(given, letters);
    // Two changes make a short word another word, unless they only swap two letters.
    const tolerance = letters.length > 6 || sorted(letters) === sorted(given) ? 2 : 1;
    if (distance <= tolerance && distance < (nearest?.distance ?? Infinity)) nearest = { name, distance };
  }
  return nearest?.name;
}
