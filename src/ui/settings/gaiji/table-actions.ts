/** Changes to her gaiji tables. */
import { batch } from '@preact/signals';
import type { Problem } from '../../../engine/problems/problem';
import { isDictionaryName } from '../../../settings/dictionary';
import {
  freeName,
  GAIJI_OPTIONS,
  GAIJI_SUFFIX,
  GAIJI_VERSION,
  type GaijiEntry,
  type GaijiTable,
} from '../../../settings/gaiji-table';
import { findNamed, foldName } from '../../../settings/named';
import { download } from '../../../storage/download';
import { changeGaijiTable, putGaijiTable, removeGaijiTable } from '../../../storage/gaiji-tables';
import { requestPersistence } from '../../../storage/persistence';
import { runInWorker } from '../../../workers/bridge';
import { askToConfirm } from '../../components/dialog';
import { refreshLists } from '../restore-settings';
import { savedGaijiTables } from '../../state/gaiji';
import { t } from '../../state/language';
import { chosenOptions, setOption } from '../../state/settings';

function followInOptions(name: string, next: string): void {
  batch(() => {
    for (const [key] of GAIJI_OPTIONS)
      if (foldName(chosenOptions.peek()[key] ?? '') === foldName(name)) setOption(key, next);
  });
}

/** Under a new name, or in place of the one that it `replaces`. */
export async function storeTable(table: GaijiTable, replaces?: string): Promise<void> {
  await putGaijiTable(table, replaces);
  void requestPersistence();
  await refreshLists();
  if (replaces !== undefined) followInOptions(replaces, table.Name);
}

export function suggestedName(): string {
  return freeName(savedGaijiTables.peek(), t('gaiji.table'));
}

export function createTable(Name: string): Promise<void> {
  return storeTable({ FormatVersion: GAIJI_VERSION, Name, noteTitles: [], entries: [] });
}

export async function deleteTable({ Name }: GaijiTable): Promise<void> {
  await removeGaijiTable(Name);
  followInOptions(Name, '');
  await refreshLists();
}

/** An empty `character` leaves the gaiji listed, with its notes, as not identified. */
export async function enterGaiji(name: string, entry: Omit<GaijiEntry, 'notes'>): Promise<void> {
  const { gaiji, character } = entry;
  await changeGaijiTable(name, (table) => ({
    ...table,
    entries: table.entries.some((old) => old.gaiji === gaiji)
      ? table.entries.map((old) => (old.gaiji === gaiji ? { ...old, character } : old))
      : [...table.entries, { ...entry, notes: table.noteTitles.map(() => '') }],
  }));
  await refreshLists();
}

export async function exportTable(table: GaijiTable): Promise<void> {
  download(await runInWorker('gaiji', 'writeTable', table), table.Name + GAIJI_SUFFIX);
}

/** Undefined if she would rather keep the table that has its name. */
export async function importTable(file: File): Promise<{ name: string; warnings: Problem[] } | undefined> {
  const { table, warnings } = await runInWorker('gaiji', 'readTable', file);
  const name = isDictionaryName(table.Name) ? table.Name : suggestedName();
  const taken = findNamed(savedGaijiTables.peek(), name)?.Name;
  const question = { title: t('gaiji.import'), message: t('gaiji.replace', { name: taken }), danger: true };
  if (taken !== undefined && !(await askToConfirm({ ...question, action: t('destinations.replace.action') })))
    return undefined;
  await storeTable({ ...table, Name: name }, taken);
  return { name, warnings };
}
