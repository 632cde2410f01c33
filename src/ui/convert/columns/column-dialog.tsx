import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type ColumnSpec, foldHeader } from '../../../engine/text/table-spec';
import type { GridLayout, InputColumn } from '../../../jobs/grid/types';
import { ProblemNotice } from '../../components/notice';
import { FormDialog } from '../../rules/form-dialog';
import { useAttempt } from '../../settings/name-dialog';
import { t } from '../../state/language';
import type { Session } from '../session';
import { applyColumns, type Columns, currentColumns } from './draft';
import { nameInOptions } from './input-columns';
import { SourceSelect } from './source-select';
import { SpecFields, TextField, withoutIdleKeys } from './spec-fields';

interface ColumnDialogProps {
  session: Session;
  layout: GridLayout;
  /** One past the last adds a column. */
  index: number;
  onClose: () => void;
}

function without(pairs: Columns['map'], name: string): Columns['map'] {
  return Object.fromEntries(Object.entries(pairs).filter(([key]) => foldHeader(key) !== foldHeader(name)));
}

/** Where a column's text comes from, and what the receiver takes in it. */
export function ColumnDialog({ session, layout, index, onClose }: ColumnDialogProps): JSX.Element {
  const [columns] = useState(() => currentColumns(layout));
  const { inputColumns } = layout;
  const old = columns.specs.at(index);
  const [oldSources] = useState(old ? layout.columns[index].sources : []);
  const oldValue = old && (columns.set[old.Name] ?? old.Value);
  const [spec, setSpec] = useState<ColumnSpec>(old ?? { Name: '' });
  const [sources, setSources] = useState<readonly InputColumn[]>(oldSources);
  const [value, setValue] = useState(oldValue ?? '');
  const [problem, attempt] = useAttempt();

  /** With this column as the form has it, `step` places further on. */
  function edited(step = 0): Columns {
    const Name = spec.Name.trim();
    const renamed = old !== undefined && Name !== old.Name;
    const specs = columns.specs
      .filter((other) => other !== old)
      .map((other) => (renamed && other.Overflow === old.Name ? { ...other, Overflow: Name } : other))
      .toSpliced(index + step, 0, withoutIdleKeys({ ...spec, Name }));
    const source = sources.map((one) => nameInOptions(one, inputColumns)).join('+');
    const isRemapped = renamed || !old || sources !== oldSources;
    const isNewValue = value !== (oldValue ?? '') || (renamed && value !== '');
    return {
      specs,
      map: isRemapped ? { ...without(columns.map, old?.Name ?? Name), [Name]: source } : columns.map,
      set: isNewValue ? { ...without(columns.set, old?.Name ?? Name), [Name]: value } : columns.set,
    };
  }
  function withoutIt(): Columns {
    const specs = columns.specs
      .filter((other) => other !== old)
      .map((other) => (other.Overflow === old!.Name ? withoutIdleKeys({ ...other, Overflow: '' }) : other));
    return { ...columns, specs };
  }
  const actionButton = (label: string, result: () => Columns, disabled: boolean): JSX.Element => (
    <button
      type="button"
      class="small"
      disabled={disabled}
      onClick={() => void attempt(() => applyColumns(session, result()).then(onClose))}
    >
      {label}
    </button>
  );
  return (
    <FormDialog
      title={old ? t('columns.menu', { name: old.Name }) : t('columns.add.title')}
      action={t('columns.apply')}
      disabled={foldHeader(spec.Name) === ''}
      onSubmit={() => applyColumns(session, edited())}
      onClose={onClose}
    >
      <div class="column-fields">
        <TextField
          label={t('columns.name')}
          value={spec.Name}
          onChange={(Name) => setSpec({ ...spec, Name })}
        />
        {[...sources, undefined].map((source, at) => (
          <SourceSelect
            key={at}
            label={t(at === 0 ? 'columns.source' : 'columns.joined')}
            columns={inputColumns}
            source={source}
            onChange={(next) => setSources(sources.toSpliced(at, 1, ...(next ? [next] : [])))}
          />
        ))}
        {sources.length > 1 && (
          <TextField
            label={t('columns.join')}
            value={spec.Join ?? ''}
            onChange={(Join) => setSpec({ ...spec, Join })}
          />
        )}
        <TextField
          label={t(sources.length > 0 ? 'columns.whenEmpty' : 'columns.value')}
          value={value}
          onChange={setValue}
        />
      </div>
      <SpecFields spec={spec} others={columns.specs.filter((other) => other !== old)} onChange={setSpec} />
      {old && (
        <div class="row">
          {actionButton(t('columns.left'), () => edited(-1), index === 0)}
          {actionButton(t('columns.right'), () => edited(1), index === columns.specs.length - 1)}
          {actionButton(t('columns.remove'), withoutIt, columns.specs.length === 1)}
        </div>
      )}
      {problem && <ProblemNotice problem={problem} />}
    </FormDialog>
  );
}
