import { ProblemError } from '../engine/problems/problem';
import { MAX_RULES } from '../engine/rules/rule';
import { checkNewDictionaryName, type Dictionary } from '../settings/dictionary';
import { database } from './database';
import { withStore } from './store-errors';

/** What can be told of a saved dictionary without reading its rules. */
export interface SavedFacts {
  name: string;
  /** Differs for every save, which is how a tab notices another's. */
  revision: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  ruleCount: number;
  testCount: number;
}

interface DictionaryRecord extends SavedFacts {
  /** `{rules, tests}` as JSON. One string is stored and fetched far faster than 50,000 objects. */
  content: string;
}

export type SavedDictionary = Dictionary & SavedFacts;
export type DictionaryVersion = SavedFacts & { id: number };

const dictionaries = database.table<DictionaryRecord, string>('dictionaries');
/** The records that later saves replaced. */
const versions = database.table<DictionaryRecord & { id?: number }, number>('dictionaryVersions');

/** Joins the caller's transaction if there is one, which must then include both stores. */
function inTransaction<Result>(work: () => Promise<Result>): Promise<Result> {
  return withStore(() => database.transaction('rw', dictionaries, versions, work));
}

function factsOf({ name, revision, savedAt, ruleCount, testCount }: SavedFacts): SavedFacts {
  return { name, revision, savedAt, ruleCount, testCount };
}

function unpack(record: DictionaryRecord): SavedDictionary {
  return { ...factsOf(record), ...(JSON.parse(record.content) as Omit<Dictionary, 'name'>) };
}

export function listDictionaries(): Promise<string[]> {
  return withStore(() => dictionaries.toCollection().primaryKeys());
}

export async function loadDictionary(name: string): Promise<SavedDictionary | undefined> {
  const record = await withStore(() => dictionaries.get(name));
  return record && unpack(record);
}

export async function loadDictionaryFacts(name: string): Promise<SavedFacts | undefined> {
  const record = await withStore(() => dictionaries.get(name));
  return record && factsOf(record);
}

/**
 * Saves a dictionary and keeps its previous version, in one transaction. With `over`, it refuses unless
 * that revision is still the stored one (undefined: none is stored).
 */
export function putDictionary(
  { name, rules, tests }: Dictionary,
  over?: { revision: string | undefined },
): Promise<SavedFacts> {
  const content = JSON.stringify({ rules, tests });
  return inTransaction(async () => {
    if (rules.length > MAX_RULES)
      throw new ProblemError({ code: 'rules-too-many', file: name, limit: MAX_RULES });
    const previous = await dictionaries.get(name);
    if (over && previous?.revision !== over.revision)
      throw new ProblemError({ code: 'dictionary-changed', name });
    if (previous?.content === content) return factsOf(previous);
    if (previous) await versions.add(previous);
    else checkNewDictionaryName(name, await dictionaries.toCollection().primaryKeys());
    const revision = crypto.getRandomValues(new Uint32Array(2)).join('-');
    const facts = { name, revision, savedAt: Date.now(), ruleCount: rules.length, testCount: tests.length };
    await dictionaries.put({ ...facts, content });
    return facts;
  });
}

/** Its last version joins its history, from which it can be restored. */
export function removeDictionary(name: string): Promise<void> {
  return inTransaction(async () => {
    const previous = await dictionaries.get(name);
    if (previous) await versions.add(previous);
    await dictionaries.delete(name);
  });
}

/** Dictionaries that were deleted and still have a history. */
export async function listDeletedDictionaries(): Promise<string[]> {
  const [existing, known] = await Promise.all([
    listDictionaries(),
    withStore(() => versions.orderBy('name').keys()),
  ]);
  return [...new Set(known as string[])].filter((name) => !existing.includes(name));
}

/** The current version, if there is one, and then the earlier ones from the newest. */
export async function listHistory(name: string): Promise<(SavedFacts | DictionaryVersion)[]> {
  const earlier: DictionaryVersion[] = [];
  const [current] = await Promise.all([
    loadDictionaryFacts(name),
    // One at a time, since each may be megabytes.
    withStore(() =>
      versions.where({ name }).each((record) => earlier.push({ ...factsOf(record), id: record.id! })),
    ),
  ]);
  return [...(current ? [current] : []), ...earlier.reverse()];
}

export async function loadVersion({ id, name }: DictionaryVersion): Promise<SavedDictionary> {
  const record = await withStore(() => versions.get(id));
  if (!record) throw new ProblemError({ code: 'dictionary-changed', name });
  return unpack(record);
}

export function removeVersions(unwanted: readonly DictionaryVersion[]): Promise<void> {
  return withStore(() => versions.bulkDelete(unwanted.map(({ id }) => id)));
}
