/** The kinds that wrap bytes, and so can take a file as it is. */
export const BYTE_KINDS = [
  'base64',
  'base64url',
  'base32',
  'base58',
  'hex',
  'url',
  'quoted-printable',
  'uuencode',
] as const;
export const ESCAPE_KINDS = [...BYTE_KINDS, 'mime', 'html', 'json', 'punycode'] as const;

export type EscapeKind = (typeof ESCAPE_KINDS)[number];

export function wrapsBytes(kind: EscapeKind): boolean {
  return (BYTE_KINDS as readonly string[]).includes(kind);
}
