/** What the settings files have in common: JSON as editors save it, with keys in any letter case. */
import { ProblemError } from '../engine/problems/problem';
import { foldName } from './named';
import { decodeRuleFile } from './rule-file-text';

export type JsonObject = Record<string, unknown>;

/** Where a value is, for an error: `entry` is the name of its profile or preset, or empty. */
export interface Place {
  file: string;
  entry: string;
}

/** A file of nothing but white space gives undefined. */
export async function readJson(file: string, bytes: Uint8Array): Promise<unknown> {
  const { text } = await decodeRuleFile(file, bytes);
  try {
    return text.trim() === '' ? undefined : JSON.parse(text);
  } catch (error) {
    throw new ProblemError({ code: 'settings-not-json', file, detail: (error as Error).message });
  }
}

export function writeJson(value: unknown): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(`${JSON.stringify(value, null, 2)}\n`);
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Gives the `known` keys their usual spelling and drops those that are null. Other keys stay as they are. */
export function respell(object: JsonObject, known: readonly string[]): JsonObject {
  return Object.fromEntries(
    Object.entries(object).flatMap(([key, value]) => {
      const usual = known.find((name) => name.toLowerCase() === key.trim().toLowerCase());
      return usual && value === null ? [] : [[usual ?? key, value]];
    }),
  );
}

export function badField(place: Place, field: string, value: unknown, expected: string): ProblemError {
  const shown = typeof value === 'string' ? value : JSON.stringify(value);
  return new ProblemError({
    code: 'settings-bad-field',
    ...place,
    field,
    value: shown.slice(0, 100),
    expected,
  });
}

export function checkTexts(object: JsonObject, fields: readonly string[], place: Place): void {
  for (const field of fields) {
    if (field in object && typeof object[field] !== 'string')
      throw badField(place, field, object[field], '"…"');
  }
}

/** A list of objects, each with a `Name` of its own and the other `required` keys. */
export async function readNamedList(
  file: string,
  bytes: Uint8Array,
  required: readonly string[] = [],
): Promise<(JsonObject & { Name: string })[]> {
  const json = (await readJson(file, bytes)) ?? [];
  const fields = ['Name', ...required];
  // PowerShell writes a list of one as a bare object.
  const list = isObject(json) && 'Name' in respell(json, fields) ? [json] : json;
  if (!Array.isArray(list)) throw new ProblemError({ code: 'settings-not-a-list', file });
  const names = new Set<string>();
  return list.map((item, index) => {
    const entry = respell(isObject(item) ? item : {}, fields);
    checkTexts(entry, fields, { file, entry: `#${index + 1}` });
    const field = fields.find((name) => !(entry[name] as string | undefined)?.trim());
    if (field) throw new ProblemError({ code: 'settings-missing-field', file, where: index + 1, field });
    const name = (entry.Name as string).trim();
    if (names.has(foldName(name))) throw new ProblemError({ code: 'settings-duplicate', file, name });
    names.add(foldName(name));
    return { ...entry, Name: name };
  });
}
