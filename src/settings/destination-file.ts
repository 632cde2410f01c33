import { ProblemError } from '../engine/problems/problem';
import { ZENGIN_KINDS } from '../engine/text/table-spec';
import { type Destination, DESTINATION_VERSION, destinationInFile } from './destination';
import { badValue, COUNT, FLAG, type KeyReader, readColumns, readKeys, TEXT } from './destination-columns';
import { OPTION_KEYS } from './option-schema';
import { profileKey } from './profile';
import { readFormatVersion, readSavedSettings } from './profile-file';
import { isObject, readJson, writeJson } from './settings-json';

const KIND: KeyReader = {
  expected: ZENGIN_KINDS.join(', '),
  read: (value) => ZENGIN_KINDS.find((kind) => kind === TEXT.read(value)),
};
const OWN_KEYS = { Name: TEXT, Zengin: KIND, Header: FLAG, MaxRows: COUNT, Note: TEXT, Source: TEXT };
const OTHER_KEYS = [
  ...['FormatVersion', 'Columns', 'Rules', 'NamePreset', 'NamePattern'],
  // A destination does not build on another.
  ...OPTION_KEYS.filter((key) => key !== 'destination').map(profileKey),
];

/** Checks a destination before any work, and gives its keys and values in their usual spelling. */
export async function checkDestination(json: unknown, file: string): Promise<Destination> {
  const place = { file, column: '' };
  if (Array.isArray(json)) throw new ProblemError({ code: 'destination-is-rules', file });
  if (!isObject(json)) throw badValue(place, 'JSON', json, '{"Name": "…", "Columns": […]}');
  // The version comes first: a newer format may explain whatever else looks wrong.
  const version = Object.entries(json).find(([key]) => key.trim().toLowerCase() === 'formatversion')?.[1];
  readFormatVersion(version ?? DESTINATION_VERSION, DESTINATION_VERSION, { file, entry: '' });
  const keys = readKeys(json, OWN_KEYS, OTHER_KEYS, place);
  const fileName = file.replace(/^.*[\\/]/, '');
  const Name = (keys.Name as string | undefined)?.trim() || (destinationInFile(fileName) ?? fileName);
  const destination: Destination = { FormatVersion: DESTINATION_VERSION, Name };
  Object.assign(destination, readSavedSettings(keys, { file, entry: '' }), { Name });
  if ('Columns' in keys) destination.Columns = await readColumns(keys.Columns, file);
  else if (destination.Zengin)
    throw new ProblemError({ code: 'destination-misplaced-key', ...place, key: 'Zengin', needs: 'Columns' });
  return destination;
}

export async function readDestination(file: string, bytes: Uint8Array): Promise<Destination> {
  return checkDestination(await readJson(file, bytes), file);
}

export function writeDestination(destination: Destination): Uint8Array<ArrayBuffer> {
  return writeJson({ FormatVersion: DESTINATION_VERSION, ...destination });
}
