import type { JSX } from 'preact';
import type { GridRow } from '../../jobs/grid/types';
import { Icon } from '../components/icon';
import { t } from '../state/language';
import { CellContent, needsCheck, plainContent } from './cell-content';
import { CellEditor } from './cell-editor';
import { CellText } from './cell-text';
import type { ColumnBox } from './column-boxes';
import type { GridModel } from './model';
import { NO_CELL } from './view';

const FULL_WIDTH_PIXELS = 15;

/** A screen reader speaks only when the grid's active descendant has another id. */
export function selectedId(row: GridRow, column: number): string {
  return `grid-cell-${row.index}-${column}`;
}

interface Props {
  model: GridModel;
  row: GridRow;
  position: number;
  top: number;
  boxes: readonly ColumnBox[];
  /** The selected column, if the selected cell is in this row. */
  selectedColumn: number | undefined;
}

export function Row({ model, row, position, top, boxes, selectedColumn }: Props): JSX.Element {
  const { line, role, cells, findings } = row;
  const editing = model.view.editing.value;
  const isToCheck = findings.length > 0 || cells.some(needsCheck);
  const selection = (isSelected: boolean): JSX.IntrinsicElements['div'] =>
    isSelected ? { id: selectedId(row, selectedColumn!), 'aria-selected': true } : {};
  const select = (column: number) => (): void => {
    if (editing?.row.index !== row.index || editing.columnIndex !== column)
      model.view.moveTo(position, column);
  };
  return (
    <div
      role="row"
      aria-rowindex={position + 2}
      class={role === 'data' ? 'grid-row' : 'grid-row left-out'}
      style={{ top: `${top}px` }}
    >
      <div
        role="rowheader"
        aria-colindex={1}
        class={isToCheck ? 'grid-line to-check' : 'grid-line'}
        onMouseDown={select(0)}
      >
        {isToCheck && <Icon name="warning" />}
        {line}
        {findings.length > 0 && <span class="visually-hidden">{t('grid.state.check')}</span>}
      </div>
      {role !== 'data' ? (
        <div
          role="gridcell"
          aria-colindex={2}
          aria-readonly
          class="grid-cell"
          {...selection(selectedColumn !== undefined)}
          onMouseDown={select(selectedColumn ?? 0)}
        >
          <span class="grid-text">
            <span class="grid-role">{t(`grid.role.${role}`)}</span>
            <span class={role === 'skipped' ? 'struck' : undefined}>
              <CellText text={cells[0].text.slice(0, 400)} />
            </span>
          </span>
        </div>
      ) : (
        boxes.map(({ index, left, width, column }) => {
          const cell = cells[index] ?? NO_CELL;
          const isEdited = cell.sources.some(({ edited }) => edited !== undefined);
          const classes = ['grid-cell', column.state, needsCheck(cell) && 'to-check', isEdited && 'edited'];
          return (
            <div
              key={index}
              role="gridcell"
              aria-colindex={index + 2}
              aria-readonly={cell.sources.length === 0 || undefined}
              aria-invalid={cell.findings.length > 0 || undefined}
              class={classes.filter(Boolean).join(' ')}
              style={{ left: `${left}px`, width: `${width}px` }}
              {...selection(index === selectedColumn)}
              onMouseDown={select(index)}
              onDblClick={() => editing ?? model.startEditing()}
            >
              {plainContent(cell) ?? (
                <CellContent
                  cell={cell}
                  room={Math.floor(width / FULL_WIDTH_PIXELS)}
                  showsOriginal={model.showsOriginal.value}
                />
              )}
              {editing?.row.index === row.index && editing.columnIndex === index && (
                <CellEditor model={model} target={editing} />
              )}
            </div>
          );
        })
      )}
    </div>
  );
}
