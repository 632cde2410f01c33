import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../../../engine/problems/problem';
import { findNamed } from '../../../settings/named';
import { SelectField } from '../../components/field';
import { FileButton } from '../../components/file-drop';
import { ProblemNotice } from '../../components/notice';
import { NameDialog, useAttempt } from '../name-dialog';
import { savedGaijiTables } from '../../state/gaiji';
import { t } from '../../state/language';
import { options, setOption } from '../../state/settings';
import { createTable, importTable, suggestedName } from './table-actions';

interface AddTableProps {
  onAdded?: (name: string) => void;
  /** More buttons for the same row. */
  children?: ComponentChildren;
}

/** The two ways to a new table: from a file, or empty. */
export function AddTable({ onAdded, children }: AddTableProps): JSX.Element {
  const [problem, attempt] = useAttempt();
  const [warnings, setWarnings] = useState<Problem[]>([]);
  const [isNaming, setIsNaming] = useState(false);
  async function take(file: File): Promise<void> {
    setWarnings([]);
    const imported = await importTable(file);
    if (!imported) return;
    setWarnings(imported.warnings);
    onAdded?.(imported.name);
  }
  return (
    <>
      <div class="row">
        <FileButton
          class="small"
          label={t('gaiji.import')}
          accept=".csv,.tsv,.txt"
          onFiles={([file]) => void attempt(() => take(file))}
        />
        <button type="button" class="small quiet" onClick={() => setIsNaming(true)}>
          {t('gaiji.create')}
        </button>
        {children}
      </div>
      {problem && <ProblemNotice problem={problem} />}
      <div aria-live="polite">
        {warnings.map((warning) => (
          <ProblemNotice key={warning.code} tone="warning" problem={warning} />
        ))}
      </div>
      {isNaming && (
        <NameDialog
          title={t('gaiji.create')}
          initialName={suggestedName()}
          onSave={(name) => createTable(name).then(() => onAdded?.(name))}
          onClose={() => setIsNaming(false)}
        />
      )}
    </>
  );
}

/** Chooses the sender's or the receiver's table among the stored ones. */
export function GaijiTableField({
  name,
  children,
}: {
  name: 'gaiji' | 'outputGaiji';
  children?: ComponentChildren;
}): JSX.Element {
  const names = savedGaijiTables.value.map(({ Name }) => Name);
  const chosen = findNamed(savedGaijiTables.value, options.value[name])?.Name ?? options.value[name];
  const labelOf = (table: string): string =>
    table === ''
      ? t('gaiji.table.none')
      : names.includes(table)
        ? table
        : t('gaiji.table.missing', { name: table });
  return (
    <div class="stack tight">
      <SelectField
        label={t(`option.${name}`)}
        help={t(`option.${name}.help`)}
        value={chosen}
        values={[...new Set(['', ...names, chosen])]}
        labelOf={labelOf}
        onChange={(table) => setOption(name, table)}
      />
      <AddTable onAdded={(table) => setOption(name, table)}>{children}</AddTable>
    </div>
  );
}
