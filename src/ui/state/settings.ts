/** The conversion settings, which any screen may read and set. The preview follows them by itself. */
import { signal } from '@preact/signals';
import { type ConvertOptions, DEFAULT_OPTIONS } from '../../engine/options';
import type { Rule } from '../../engine/rules/rule';
import { DEFAULT_NAME_PATTERN } from '../../settings/output-name';

export interface RuleSet {
  /** The file or dictionary that the rules came from. */
  name: string;
  rules: readonly Rule[];
}

export const options = signal<Readonly<ConvertOptions>>(DEFAULT_OPTIONS);
export const ruleSet = signal<RuleSet | undefined>(undefined);
/** The stored dictionary that `ruleSet` follows. Undefined for none, or for rules from a file. */
export const activeDictionary = signal<string | undefined>(undefined);
export const namePattern = signal(DEFAULT_NAME_PATTERN);
/** The name preset that `namePattern` came from, or empty. */
export const namePreset = signal('');

export function setOption<Key extends keyof ConvertOptions>(key: Key, value: ConvertOptions[Key]): void {
  if (options.peek()[key] !== value) options.value = { ...options.peek(), [key]: value };
}

/** The rules for a run. A dictionary that was just chosen may not have reached `ruleSet` yet. */
export async function rulesToRun(): Promise<readonly Rule[]> {
  const name = activeDictionary.peek();
  if (name === undefined || ruleSet.peek()?.name === name) return ruleSet.peek()?.rules ?? [];
  const { loadDictionary } = await import('../../storage/dictionaries');
  return (await loadDictionary(name))?.rules ?? [];
}
