/** The destinations to choose from. `options` in settings.ts follows the chosen one by itself. */
import { signal } from '@preact/signals';
import type { Destination } from '../../settings/destination';
import { findNamed, foldName } from '../../settings/named';

/** Hers. They are filled from the database after the first paint. */
export const savedDestinations = signal<readonly Destination[]>([]);
/** Ours, each under the name that options and profiles know it by. Empty until `loadBuiltinDestinations` ends. */
export const builtinDestinations = signal<readonly Destination[]>([]);
/** What she has changed or made and not saved. It takes the place of the destination that was chosen then. */
export const draftDestination = signal<{ over: string; destination: Destination } | undefined>(undefined);

let loading: Promise<void> | undefined;

export function loadBuiltinDestinations(): Promise<void> {
  return (loading ??= import('../../settings/builtin-destinations').then(
    async ({ BUILTIN_DESTINATIONS, loadBuiltinDestination }) => {
      const load = async (Name: string): Promise<Destination> => ({
        ...(await loadBuiltinDestination(Name)),
        Name,
      });
      builtinDestinations.value = await Promise.all(BUILTIN_DESTINATIONS.map(load));
    },
  ));
}

/** One of hers wins over one of ours. */
export function storedDestination(name: string): Destination | undefined {
  if (name === '') return undefined;
  const saved = findNamed(savedDestinations.value, name);
  if (!saved) void loadBuiltinDestinations();
  return saved ?? findNamed(builtinDestinations.value, name);
}

/** The same, unless a draft stands over it. */
export function currentDestination(name: string): Destination | undefined {
  const draft = draftDestination.value;
  return draft && foldName(draft.over) === foldName(name) ? draft.destination : storedDestination(name);
}
