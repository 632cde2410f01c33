/** The destinations to choose from. `options` in settings.ts follows the chosen one by itself. */
import { effect, signal } from '@preact/signals';
import type { Destination } from '../../settings/destination';
import { findNamed, foldName } from '../../settings/named';
import { hold } from './holds';

/** Hers. They are filled from the database after the first paint. */
export const savedDestinations = signal<readonly Destination[]>([]);
/** The names that options and profiles know ours by. Empty until `listBuiltinDestinations` ends. */
export const builtinNames = signal<readonly string[]>([]);
/** Those of ours that have been asked for. */
const builtinDestinations = signal<readonly Destination[]>([]);
/** What she has changed or made and not saved. It takes the place of the destination that was chosen then. */
export const draftDestination = signal<{ over: string; destination: Destination } | undefined>(undefined);

effect(() => (draftDestination.value ? hold() : undefined));

const loading = new Map<string, Promise<void>>();

export async function listBuiltinDestinations(): Promise<void> {
  builtinNames.value = (await import('../../settings/builtin-destinations')).BUILTIN_DESTINATIONS;
}

export function loadBuiltin(name: string): Promise<void> {
  const Name = foldName(name);
  const load = async (): Promise<void> => {
    const destination = await (
      await import('../../settings/builtin-destinations')
    ).loadBuiltinDestination(Name);
    if (destination) builtinDestinations.value = [...builtinDestinations.value, { ...destination, Name }];
  };
  if (!loading.has(Name)) loading.set(Name, load());
  return loading.get(Name)!;
}

/** One of hers wins over one of ours. */
export function storedDestination(name: string): Destination | undefined {
  if (name === '') return undefined;
  const saved = findNamed(savedDestinations.value, name);
  if (!saved) void loadBuiltin(name);
  return saved ?? findNamed(builtinDestinations.value, name);
}

/** The same, unless a draft stands over it. */
export function currentDestination(name: string): Destination | undefined {
  const draft = draftDestination.value;
  return draft && foldName(draft.over) === foldName(name) ? draft.destination : storedDestination(name);
}
