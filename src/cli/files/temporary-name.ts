/** Such a file is created with `wx`, so its name need not be secret, and `node:crypto` is slow to load. */
export function temporaryName(): string {
  return `.mojimori-${Math.random().toString(36).slice(2)}.tmp`;
}
