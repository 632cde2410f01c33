/** What a file is for. A purpose is a way to set the shared options, and which one is in force follows from them. */
import { batch, computed, signal } from '@preact/signals';
import { findEncoding } from '../../engine/codecs/registry';
import type { Destination } from '../../settings/destination';
import { findNamed, foldName } from '../../settings/named';
import type { OptionLayer } from '../../settings/option-layers';
import { DEFAULT_NAME_PATTERN } from '../../settings/output-name';
import { readPreference, writePreference } from '../../storage/preferences';
import { askToConfirm } from '../components/dialog';
import { pickedProfile, pickProfile, profiles } from '../settings/saved';
import { builtinNames, draftDestination, savedDestinations } from '../state/destinations';
import { optionalText, t } from '../state/language';
import { isPractising } from '../state/practice';
import { chosenOptions, namePattern, namePreset, options } from '../state/settings';

export interface Purpose {
  /** One of `OURS`, `draft`, or `profile:` or `destination:` with a name. */
  id: string;
  group: 'own' | 'common' | 'receivers' | 'other';
  title: string;
  hint: string;
}

const OURS = {
  excel: { destination: 'excel' },
  system: { outputEncoding: 'cp932' },
  utf8: { outputEncoding: 'utf-8' },
  repair: { outputEncoding: 'utf-8-bom' },
  encoding: {},
} satisfies Record<string, OptionLayer>;

/** While the output encoding is one of these, the purpose still says what will be written. */
const ENCODINGS_OF: Partial<Record<string, readonly string[]>> = {
  system: ['cp932', 'shift_jis'],
  utf8: ['utf-8', 'utf-8-bom'],
  repair: ['utf-8-bom'],
};

/** These say how to read the input, which no purpose changes. */
const READING = ['gaiji', 'format', 'delimiter', 'quotes', 'fromFixedWidth', 'cells', 'fillMerged'];

/** The options cannot tell the purposes without a destination apart, nor any of them from none. */
const lastPlain = signal(readPreference('purpose') ?? '');
/** What she had set for each purpose when she left it. */
let leftOptions = new Map<string, OptionLayer>();

/** Empty while none is chosen. */
export const purposeId = computed(() => {
  const { destination, outputEncoding } = options.value;
  if (pickedProfile.value) return `profile:${pickedProfile.value.Name}`;
  if (draftDestination.value?.over === '' && destination === '') return 'draft';
  if (foldName(destination) === 'excel') return 'excel';
  if (destination !== '') {
    const known = findNamed(savedDestinations.value, destination);
    return `destination:${known?.Name ?? foldName(destination)}`;
  }
  const encoding = findEncoding(outputEncoding)?.name ?? '';
  if (ENCODINGS_OF[lastPlain.value]?.includes(encoding)) return lastPlain.value;
  return lastPlain.value === '' && chosenOptions.value.outputEncoding === undefined ? '' : 'encoding';
});

function isOurs({ Name }: Destination): boolean {
  return !findNamed(savedDestinations.value, Name);
}

/** A built-in destination's file has a name for scripts, and the languages have one for people. */
export function destinationTitle(destination: Destination): string {
  return (isOurs(destination) && optionalText(`destination.${destination.Name}`)) || destination.Name;
}

export function destinationNote(destination: Destination): string {
  const translated = isOurs(destination) ? optionalText(`destination.${destination.Name}.note`) : undefined;
  return translated ?? destination.Note ?? '';
}

/** In the order in which they are offered. */
export function listPurposes(): Purpose[] {
  const ours = (id: keyof typeof OURS, group: Purpose['group']): Purpose => ({
    ...{ id, group },
    ...{ title: t(`purpose.${id}`), hint: t(`purpose.${id}.hint`) },
  });
  const ofDestination = (destination: Destination, group: Purpose['group']): Purpose => ({
    ...{ id: `destination:${destination.Name}`, group },
    ...{ title: destinationTitle(destination), hint: destinationNote(destination) },
  });
  const own = (id: string, title: string): Purpose => ({ id, group: 'own', title, hint: '' });
  // A profile that was saved together with its destination stands for both.
  const hasProfile = ({ Name }: Destination): boolean =>
    findNamed(profiles.value, Name)?.Destination === Name && purposeId.value !== `destination:${Name}`;
  return [
    ...profiles.value.map(({ Name }) => own(`profile:${Name}`, Name)),
    ...savedDestinations.value.filter((one) => !hasProfile(one)).map((one) => ofDestination(one, 'own')),
    ...(['excel', 'system', 'utf8'] as const).map((id) => ours(id, 'common')),
    ...(purposeId.value === 'draft'
      ? [{ ...own('draft', t('purpose.draft')), group: 'receivers' as const }]
      : []),
    ...builtinNames.value
      .map((Name) => ({ Name }))
      .filter((one) => one.Name !== 'excel' && isOurs(one))
      .map((one) => ofDestination(one, 'receivers')),
    ...(['repair', 'encoding'] as const).map((id) => ours(id, 'other')),
  ];
}

function readingOptions(): OptionLayer {
  const chosen = pickedProfile.peek() ? [] : Object.entries(chosenOptions.peek());
  return Object.fromEntries(chosen.filter(([key]) => READING.includes(key)));
}

function optionsFor(id: string): OptionLayer {
  const { destination, outputEncoding } = options.peek();
  // Choosing an encoding by hand goes on from where she is.
  if (id === 'encoding' && destination === '' && !draftDestination.peek())
    return { ...chosenOptions.peek(), outputEncoding, outputFormat: undefined };
  const own = id.startsWith('destination:')
    ? { destination: id.slice('destination:'.length) }
    : OURS[id as keyof typeof OURS];
  return { ...(leftOptions.get(id) ?? own), ...readingOptions() };
}

export function choosePurpose(id: string): void {
  if (id === purposeId.peek()) return;
  const profile = profiles.peek().find(({ Name }) => id === `profile:${Name}`);
  // A map may name columns that only the draft has.
  if (!draftDestination.peek()) leftOptions.set(purposeId.peek(), chosenOptions.peek());
  batch(() => {
    if (!profile) chosenOptions.value = optionsFor(id);
    if (!profile && pickedProfile.peek()) [namePattern.value, namePreset.value] = [DEFAULT_NAME_PATTERN, ''];
    pickProfile(profile);
    draftDestination.value = undefined;
    if (!(id in OURS) || id === 'excel') return;
    lastPlain.value = id;
    if (!isPractising.peek()) writePreference('purpose', id);
  });
}

/** Asks if there is a draft, since it ends with its purpose. */
export async function mayDropDraft(): Promise<boolean> {
  const question = { title: t('purpose.drop.title'), message: t('purpose.drop.message'), danger: true };
  return !draftDestination.peek() || askToConfirm({ ...question, action: t('purpose.drop.action') });
}

/** Makes a destination that is not saved yet the purpose. */
export function chooseDraft(destination: Destination): void {
  const reading = readingOptions();
  batch(() => {
    choosePurpose('encoding');
    chosenOptions.value = reading;
    draftDestination.value = { over: '', destination };
  });
}

/** Starts as if no purpose had ever been chosen, until the returned function is called. */
export function setPurposesAside(): () => void {
  const kept = [lastPlain.peek(), leftOptions] as const;
  [lastPlain.value, leftOptions] = ['', new Map<string, OptionLayer>()];
  return () => void ([lastPlain.value, leftOptions] = kept);
}
