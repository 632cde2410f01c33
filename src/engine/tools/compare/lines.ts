import type { Difference, Stretch } from './differences';

/** The differences of one line, by side. A side is empty where only the other file has the line. */
export interface DifferingLine {
  a: Stretch[];
  b: Stretch[];
}

export function byLine(differences: readonly Difference[]): DifferingLine[] {
  const lines = new Map<string, DifferingLine>();
  for (const { a, b } of differences) {
    const key = `${a?.line} ${b?.line}`;
    const line = lines.get(key) ?? { a: [], b: [] };
    if (a) line.a.push(a);
    if (b) line.b.push(b);
    lines.set(key, line);
  }
  return [...lines.values()];
}
