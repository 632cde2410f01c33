/**
 * A generated table is one string. Each line is a character and then its value, in code point order,
 * so it is searched where it lies and loading it builds nothing.
 */
export function lookUp(table: string, character: string): string | undefined {
  const wanted = character.codePointAt(0)!;
  if (character.length !== (wanted > 0xffff ? 2 : 1)) return undefined;
  let [low, high] = [0, table.length];
  while (low < high) {
    const end = table.indexOf('\n', (low + high) >> 1);
    const start = table.lastIndexOf('\n', end - 1) + 1;
    const found = table.codePointAt(start)!;
    if (found === wanted) return table.slice(start + character.length, end);
    if (found < wanted) low = end + 1;
    else high = start;
  }
  return undefined;
}

export function charactersOf(table: string): string[] {
  return table.match(/^[^\n]/gmu) ?? [];
}
