import fs from 'node:fs';
import path from 'node:path';
import { ProblemError } from '../engine/problems/problem';
import { BUILTIN_DESTINATIONS, loadBuiltinDestination } from '../settings/builtin-destinations';
import { type Destination, destinationInFile } from '../settings/destination';
import { readDestination } from '../settings/destination-file';
import { foldName } from '../settings/named';
import { withFile } from './files/errors';
import { t, translator } from './terminal';

export interface FoundDestination {
  destination: Destination;
  /** Null for a built-in one. */
  file: string | null;
}

const isFile = (place: string): boolean => fs.existsSync(place) && !fs.statSync(place).isDirectory();

/** The files of the data folder that are named like destinations, by that name. */
export function destinationFilesIn(folder: string): Map<string, string> {
  const names = fs.existsSync(folder) ? withFile(folder, 'read', () => fs.readdirSync(folder)).sort() : [];
  return new Map(
    names.flatMap((file) =>
      destinationInFile(file) ? [[destinationInFile(file)!, path.join(folder, file)]] : [],
    ),
  );
}

/**
 * A path, or else a name in the data folder, or else a built-in one. A profile's path counts from the data folder,
 * so that a scheduled job does the same wherever it starts.
 */
export async function loadDestination(name: string, folder: string, from = '.'): Promise<FoundDestination> {
  const own = destinationFilesIn(folder);
  // A bare word is a name, even where the working folder has a file that is called so.
  const places = /[./\\]/.test(name) ? [path.resolve(from, name), path.resolve(folder, name)] : [];
  const file = places.find(isFile) ?? [...own].find(([other]) => foldName(other) === foldName(name))?.[1];
  if (file)
    return {
      destination: await readDestination(
        file,
        withFile(file, 'read', () => fs.readFileSync(file)),
      ),
      file,
    };
  const destination = await loadBuiltinDestination(name);
  if (destination) return { destination, file: null };
  throw new ProblemError({
    code: 'destination-not-found',
    name,
    folder,
    known: [...new Set([...own.keys(), ...BUILTIN_DESTINATIONS])],
  });
}

/** What it is for, in her language if it is one of ours. */
export function noteOf({ destination, file }: FoundDestination): string {
  return (
    (file === null ? translator.optional(`destination.${destination.Name}.note`) : undefined) ??
    destination.Note ??
    ''
  );
}

/** The note and the source, each on a line. */
export function describeDestination(found: FoundDestination): string[] {
  const { Source: source } = found.destination;
  return [noteOf(found), source ? t('layout.source', { source }) : ''].filter(Boolean);
}
