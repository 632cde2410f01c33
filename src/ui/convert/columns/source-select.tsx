import type { JSX } from 'preact';
import type { InputColumn } from '../../../jobs/grid/types';
import { Field } from '../../components/field';
import { t } from '../../state/language';
import { titleOf } from './input-columns';

interface SourceSelectProps {
  label: string;
  columns: readonly InputColumn[];
  source: InputColumn | undefined;
  onChange: (source: InputColumn | undefined) => void;
}

/** One of the file's columns, or none. */
export function SourceSelect({ label, columns, source, onChange }: SourceSelectProps): JSX.Element {
  const isShared = ({ name }: InputColumn): boolean =>
    columns.filter((other) => other.name === name).length > 1;
  return (
    <Field label={label}>
      {(control) => (
        <select
          {...control}
          value={source?.field ?? ''}
          onChange={(event) => onChange(columns[event.currentTarget.selectedIndex - 1])}
        >
          <option value="">{t('common.none')}</option>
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
