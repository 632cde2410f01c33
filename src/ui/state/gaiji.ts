/** What any screen may need to know of gaiji. The rest is loaded on demand, from `ui/settings/gaiji`. */
import { signal } from '@preact/signals';
import type { ConvertOptions } from '../../engine/options';
import { GAIJI_OPTIONS, type GaijiTable, pairsOf } from '../../settings/gaiji-table';
import { findNamed } from '../../settings/named';

/** They are filled from the database after the first paint. */
export const savedGaijiTables = signal<readonly GaijiTable[]>([]);
/** The font that is loaded, and the gaiji that it draws. */
export const gaijiFont = signal<{ name: string; drawn: ReadonlySet<string> } | undefined>(undefined);
/** Whether the open file's gaiji are listed, to be identified. */
export const showsGaijiList = signal(false);

/** With the tables that the options name. The engine refuses a name that has none. */
export function withGaijiTables(options: ConvertOptions): ConvertOptions {
  const supplied = { ...options };
  for (const [name, key] of GAIJI_OPTIONS) {
    const table = options[name] === '' ? undefined : findNamed(savedGaijiTables.value, options[name]);
    if (table) supplied[key] = pairsOf(table);
  }
  return supplied;
}

/** Her text as the rules see it. */
export function withGaijiIdentified(text: string, { gaijiTable }: ConvertOptions): string {
  return text.replace(/\p{Co}/gu, (gaiji) => gaijiTable?.find(([known]) => known === gaiji)?.[1] ?? gaiji);
}
