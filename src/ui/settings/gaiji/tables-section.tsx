import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { readGaijiCode } from '../../../settings/gaiji-cells';
import type { GaijiTable } from '../../../settings/gaiji-table';
import { findNamed, foldName } from '../../../settings/named';
import { keysNaming } from '../../../storage/gaiji-tables';
import { Dialog } from '../../components/dialog';
import { Field } from '../../components/field';
import { ProblemNotice } from '../../components/notice';
import { NameDialog, useAttempt } from '../name-dialog';
import { profiles } from '../saved';
import { confirmDeletion, Item, Section } from '../section';
import { savedDestinations } from '../../state/destinations';
import { savedGaijiTables } from '../../state/gaiji';
import { t } from '../../state/language';
import { options } from '../../state/settings';
import { FontBar } from './font-bar';
import { describeProgress, GaijiList } from './gaiji-list';
import { deleteTable, enterGaiji, exportTable, storeTable } from './table-actions';
import { AddTable } from './table-field';

function TableDialog({ table, onClose }: { table: GaijiTable; onClose: () => void }): JSX.Element {
  const [typed, setTyped] = useState('');
  const code = readGaijiCode(typed);
  // A code that the table lacks is listed too, and enters it with its character.
  const items = code
    ? [table.entries.find(({ gaiji }) => gaiji === code.gaiji) ?? { ...code, character: '', notes: [] }]
    : table.entries;
  return (
    <Dialog title={table.Name} onClose={onClose}>
      <div class="stack gaiji-dialog">
        <Field label={t('gaiji.code')} help={t('gaiji.code.help')}>
          {(control) => (
            <input
              {...control}
              autocomplete="off"
              aria-invalid={typed.length > 3 && !code}
              value={typed}
              onInput={(event) => setTyped(event.currentTarget.value)}
            />
          )}
        </Field>
        {items.length > 0 && (
          <GaijiList
            items={items}
            showsShapes={foldName(options.value.gaiji) === foldName(table.Name)}
            onEnter={(entry) => enterGaiji(table.Name, entry)}
          />
        )}
      </div>
    </Dialog>
  );
}

/** The stored tables and the font, on the Settings screen. */
export function GaijiTablesSection(): JSX.Element {
  const [renaming, setRenaming] = useState<GaijiTable>();
  const [editing, setEditing] = useState('');
  const [problem, attempt] = useAttempt();
  const tables = savedGaijiTables.value;
  const edited = findNamed(tables, editing);
  async function remove(table: GaijiTable): Promise<void> {
    const users = [...profiles.value, ...savedDestinations.value]
      .filter((saved) => keysNaming(saved, table.Name).length > 0)
      .map(({ Name }) => Name);
    if (await confirmDeletion(table.Name, t('gaiji.delete', { users })))
      await attempt(() => deleteTable(table));
  }
  return (
    <Section title={t('settings.kind.gaijiTables')} lead={t('gaiji.tables.lead')}>
      {tables.length > 0 && (
        <ul class="settings-list">
          {tables.map((table) => (
            <Item
              key={table.Name}
              name={table.Name}
              detail={table.entries.length > 0 ? describeProgress(table.entries) : t('gaiji.table.empty')}
              actions={[
                [t('gaiji.edit'), () => setEditing(table.Name)],
                [t('gaiji.export'), () => attempt(() => exportTable(table))],
                [t('profile.rename'), () => setRenaming(table)],
                [t('settings.delete'), () => remove(table)],
              ]}
            />
          ))}
        </ul>
      )}
      {problem && <ProblemNotice problem={problem} />}
      <div class="stack tight">
        <AddTable />
      </div>
      <FontBar />
      {edited && <TableDialog table={edited} onClose={() => setEditing('')} />}
      {renaming && (
        <NameDialog
          title={t('profile.rename')}
          initialName={renaming.Name}
          onSave={(Name) => storeTable({ ...renaming, Name }, renaming.Name)}
          onClose={() => setRenaming(undefined)}
        />
      )}
    </Section>
  );
}
