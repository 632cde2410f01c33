import type { JSX } from 'preact';
import type { InputColumn } from '../../../jobs/grid/types';
import { Field } from '../../components/field';
import { t } from '../../state/language';
import { titleOf } from './input-columns';

const FIXED = 'fixed';

interface SourceSelectProps {
  label: string;
  columns: readonly InputColumn[];
  source: InputColumn | undefined;
  /** Offers a value for every row too. */
  fixed?: { isChosen: boolean; onChoose: () => void } | undefined;
  onChange: (source: InputColumn | undefined) => void;
}

/** One of the file's columns, or none. */
export function SourceSelect({ label, columns, source, fixed, onChange }: SourceSelectProps): JSX.Element {
  const isShared = ({ name }: InputColumn): boolean =>
    columns.filter((other) => other.name === name).length > 1;
  return (
    <Field label={label}>
      {(control) => (
        <select
          {...control}
          value={fixed?.isChosen ? FIXED : (source?.field ?? '')}
          onChange={({ currentTarget: { value } }) =>
            value === FIXED
              ? fixed!.onChoose()
              : onChange(columns.find(({ field }) => String(field) === value))
          }
        >
          <option value="">{t('common.none')}</option>
          {fixed && <option value={FIXED}>{t('columns.fixed')}</option>}
          {columns.map((column) => (
            <option key={column.field} value={column.field}>
              {titleOf(column)}
              {column.name !== '' && isShared(column) && ` (${column.field})`}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
