/** As node:crypto spells them. */
export const HASH_NAMES = ['sha256', 'sha1', 'sha512', 'sha3-256', 'sha3-512', 'md5'] as const;
export type HashName = (typeof HASH_NAMES)[number];

export interface Hasher {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

/** `SHA-256`, `SHA3-256`, `MD5` */
export function hashLabel(name: string): string {
  return name.toUpperCase().replace(/^SHA(\d+)$/, 'SHA-$1');
}
