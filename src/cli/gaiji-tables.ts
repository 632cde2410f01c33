import fs from 'node:fs';
import path from 'node:path';
import { ProblemError } from '../engine/problems/problem';
import { readGaijiFile } from '../settings/gaiji-file';
import { freeName, GAIJI_OPTIONS, type GaijiTable, gaijiTableInFile } from '../settings/gaiji-table';
import { findNamed, foldName } from '../settings/named';
import { profileKey } from '../settings/profile';
import type { AllSettings } from '../settings/settings-files';
import { withFile } from './files/errors';
import { warn } from './terminal';

/** A path that counts from one of `starts`, or else a name in the data folder. */
export async function loadGaijiTable(
  name: string,
  folder: string,
  starts: readonly string[],
): Promise<{ table: GaijiTable; file: string }> {
  const own = (fs.existsSync(folder) ? withFile(folder, 'read', () => fs.readdirSync(folder)) : [])
    .filter((file) => gaijiTableInFile(file))
    .sort();
  const named = own.filter((file) => foldName(gaijiTableInFile(file)!) === foldName(name));
  const file = [
    ...named.map((file) => path.join(folder, file)),
    ...starts.map((start) => (path.isAbsolute(name) ? name : path.join(start, name))),
  ].find((place) => fs.existsSync(place) && !fs.statSync(place).isDirectory());
  if (file === undefined) {
    const known = own.map((other) => gaijiTableInFile(other)!);
    throw new ProblemError({ code: 'gaiji-table-not-found', name, folder, known });
  }
  const { table, warnings } = await readGaijiFile(
    file,
    withFile(file, 'read', () => fs.readFileSync(file)),
  );
  warn(warnings);
  return { table, file };
}

/** A table that a profile or a destination names by its path goes into the ZIP under a name, which they then use. */
export async function takeGaijiTablesAlong(settings: AllSettings, folder: string): Promise<void> {
  const tables = (settings.gaijiTables ??= []);
  const namesByPath = new Map<string, string>();
  for (const saved of [...settings.profiles, ...(settings.destinations ?? [])]) {
    for (const key of GAIJI_OPTIONS.map(([option]) => profileKey(option))) {
      const place = saved[key];
      if (typeof place !== 'string' || !/[./\\]/.test(place) || findNamed(tables, place)) continue;
      if (!namesByPath.has(place)) {
        const { table } = await loadGaijiTable(place, folder, [folder]);
        const Name = freeName(tables, table.Name);
        tables.push({ ...table, Name });
        namesByPath.set(place, Name);
      }
      saved[key] = namesByPath.get(place);
    }
  }
}
