/** The store's tasks that touch a dictionary's content, which may be megabytes in one record. */
import type { Rule } from '../../engine/rules/rule';
import type { Dictionary } from '../../settings/dictionary';
import {
  type DictionaryVersion,
  loadDictionary,
  loadVersion,
  putDictionary,
  type SavedFacts,
} from '../../storage/dictionaries';
import { pack, type PackedList, unpack } from '../packed-list';

export { listHistory, loadDictionaryFacts, removeDictionary } from '../../storage/dictionaries';

export type PackedDictionary = Omit<Dictionary, 'rules'> & { rules: PackedList<Rule> };

/** A dictionary by its name, or one of its earlier versions. */
export async function loadContent(
  which: string | DictionaryVersion,
): Promise<(PackedDictionary & SavedFacts) | undefined> {
  const saved = await (typeof which === 'string' ? loadDictionary(which) : loadVersion(which));
  return saved && { ...saved, rules: await pack(saved.rules) };
}

export async function saveContent({
  name,
  rules,
  tests,
  over,
}: PackedDictionary & { over: string | undefined }): Promise<SavedFacts> {
  return putDictionary({ name, rules: await unpack(rules), tests }, { revision: over });
}
