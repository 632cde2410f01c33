import type { JSX } from 'preact';
import type { GridColumn } from '../../../jobs/grid/types';
import { Icon } from '../../components/icon';
import { t } from '../../state/language';
import type { Session } from '../session';
import { editedColumn } from './edited-column';
import { titleOf } from './input-columns';

/** Opens a column's menu, which is also the destination's editor. */
export function ColumnButton({
  session,
  column,
  index,
}: {
  session: Session;
  column: GridColumn;
  index: number;
}): JSX.Element | null {
  if (session.grid.layout.value?.kind !== 'table' || column.state === 'unused') return null;
  const label = t('columns.menu', { name: titleOf({ name: column.name, field: index + 1 }) });
  return (
    <button
      type="button"
      class="quiet column-button"
      aria-haspopup="dialog"
      aria-label={label}
      title={label}
      onClick={() => (editedColumn.value = index)}
    >
      <Icon name="down" />
    </button>
  );
}
