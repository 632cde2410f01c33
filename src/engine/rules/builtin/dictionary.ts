import { JIS_TWINS } from '../twins';
import type { BuiltinCategory } from './categories';

export interface BuiltinEntry {
  text: string;
  /** The category and the source, for the log. */
  reason: string;
}

export interface BuiltinDictionary {
  /** The substitute for a grapheme cluster that the output cannot hold. */
  replace(cluster: string): BuiltinEntry | undefined;
}

/** JIS X 0201 has these where ASCII has the backslash and the tilde. */
const JIS_ROMAN = ['¥\\', '‾~'];

/** `holds` says whether the output can hold a text. */
export function loadBuiltinDictionary(
  holds: (text: string) => boolean,
  off: readonly BuiltinCategory[],
): Promise<BuiltinDictionary> {
  const entries = new Map<string, BuiltinEntry>();
  for (const [jis, microsoft] of off.includes('twins') ? [] : JIS_TWINS) {
    const reason = 'twin symbol (JIS X 0208 and cp932)';
    entries.set(jis, { text: microsoft, reason }).set(microsoft, { text: jis, reason });
  }
  // Only a Japanese font draws the backslash as a yen sign.
  for (const [roman, ascii] of holds('あ') ? JIS_ROMAN : []) {
    entries.set(roman, { text: ascii, reason: 'twin symbol (JIS X 0201)' });
  }
  return Promise.resolve({ replace: (cluster) => entries.get(cluster) });
}
