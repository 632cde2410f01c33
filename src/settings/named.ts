/** Names that Windows or macOS would take for one file are one name here too. */
export function foldName(name: string): string {
  return name.trim().normalize('NFC').toLowerCase();
}

export function findNamed<Item extends { Name: string }>(
  items: readonly Item[],
  name: string,
): Item | undefined {
  const folded = foldName(name);
  return items.find((item) => foldName(item.Name) === folded);
}

export function sortedByName<Item extends { Name: string }>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => a.Name.localeCompare(b.Name, 'ja', { numeric: true }));
}
