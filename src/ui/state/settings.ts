/** The conversion settings, which any screen may read and set. The preview follows them by itself. */
import { computed, signal } from '@preact/signals';
import type { ConvertOptions } from '../../engine/options';
import type { Rule } from '../../engine/rules/rule';
import { type Destination, destinationLayer } from '../../settings/destination';
import { mergeLayers, type OptionLayer } from '../../settings/option-layers';
import { DEFAULT_NAME_PATTERN } from '../../settings/output-name';
import { currentDestination } from './destinations';
import { withGaijiTables } from './gaiji';

export interface RuleSet {
  /** The file or dictionary that the rules came from. */
  name: string;
  rules: readonly Rule[];
}

/** What the person chose, on screen or by picking a profile. */
export const chosenOptions = signal<OptionLayer>({});
/** The chosen destination, or her draft of it. Undefined for none, and while it is loading or missing. */
export const activeDestination = computed(() => currentDestination(chosenOptions.value.destination ?? ''));
// A new object would start the preview again, so a choice that changes no value must not make one.
const optionsAsJson = computed(() =>
  JSON.stringify(optionsOver(activeDestination.value, chosenOptions.value)),
);
export const options = computed(() => JSON.parse(optionsAsJson.value) as Readonly<ConvertOptions>);
export const ruleSet = signal<RuleSet | undefined>(undefined);
/** The stored dictionary that `ruleSet` follows. Undefined for none, or for rules from a file. */
export const activeDictionary = signal<string | undefined>(undefined);
export const namePattern = signal(DEFAULT_NAME_PATTERN);
/** The name preset that `namePattern` came from, or empty. */
export const namePreset = signal('');

export function optionsOver(destination: Destination | undefined, chosen: OptionLayer): ConvertOptions {
  return withGaijiTables(mergeLayers([destination ? destinationLayer(destination) : {}, chosen]).options);
}

export function setOption<Key extends keyof ConvertOptions>(key: Key, value: ConvertOptions[Key]): void {
  if (chosenOptions.peek()[key] !== value) chosenOptions.value = { ...chosenOptions.peek(), [key]: value };
}

/** The rules for a run. A dictionary that was just chosen may not have reached `ruleSet` yet. */
export async function rulesToRun(): Promise<readonly Rule[]> {
  const name = activeDictionary.peek();
  if (name === undefined || ruleSet.peek()?.name === name) return ruleSet.peek()?.rules ?? [];
  const { loadDictionary } = await import('../../storage/dictionaries');
  return (await loadDictionary(name))?.rules ?? [];
}
