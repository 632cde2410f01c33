import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { columnName } from '../../engine/text/rows';
import type { GridColumn, GridLayout } from '../../jobs/grid/types';
import { Icon } from '../components/icon';
import { language, t } from '../state/language';
import { CellText } from './cell-text';
import { columnBoxes, drawnBoxes, LINE_PIXELS, noteOf } from './column-boxes';
import { Row, selectedId } from './grid-row';
import { onGridKey } from './keys';
import type { GridModel } from './model';
import { useScrolling } from './use-scrolling';

export type ColumnMenu = (column: GridColumn, index: number) => ComponentChildren;

const HEADER_PIXELS = 44;
const ROW_PIXELS = { plain: 30, withOriginal: 48 };
/** Under the last row, for its editor. */
const FOOT_PIXELS = 64;
const OVERSCAN_ROWS = 4;

function HeaderText({ column, kind }: { column: GridColumn; kind: GridLayout['kind'] }): JSX.Element {
  const name =
    kind === 'table' ? column.name || columnName((column.sources[0]?.field ?? 1) - 1) : t('grid.text');
  const note = noteOf(column);
  return (
    <span class="grid-heading" title={`${name} ${note}`.trim()}>
      <strong>
        {column.state === 'missing' && <Icon name="warning" />}
        <CellText text={name.replace(/\s*[\r\n]+\s*/g, ' ')} />
      </strong>
      {note && <small>{note}</small>}
    </span>
  );
}

/** A key for each row. One that stays keeps its elements, and a new one takes over those of one that has gone. */
function useRowKeys(indexes: readonly number[]): ReadonlyMap<number, number> {
  const { current } = useRef({ keys: new Map<number, number>(), made: 0 });
  const freed = [...current.keys].flatMap(([index, key]) => (indexes.includes(index) ? [] : key));
  return (current.keys = new Map(
    indexes.map((index) => [index, current.keys.get(index) ?? freed.shift() ?? current.made++]),
  ));
}

/** Draws the rows in sight, and the selected one wherever it is, since it may hold the editor. */
export function GridTable(props: {
  model: GridModel;
  layout: GridLayout;
  columnMenu: ColumnMenu | undefined;
}): JSX.Element {
  const { model, layout, columnMenu } = props;
  const { view } = model;
  const scroller = useRef<HTMLDivElement>(null);
  const { total = 0, isComplete = false } = view.window.value ?? {};
  const rowPixels = model.showsOriginal.value ? ROW_PIXELS.withOriginal : ROW_PIXELS.plain;
  const scrolling = useScrolling(scroller, total * rowPixels + FOOT_PIXELS, HEADER_PIXELS);
  const { width, height } = scrolling;
  const boxes = useMemo(() => columnBoxes(layout, width), [layout, width, language()]);
  const [cursor, selected, reveal] = [view.cursor.value, view.selected.value, view.reveal.value];
  const page = Math.max(1, Math.floor(height / rowPixels));
  let { offset } = scrolling;
  // The rows that are about to be revealed are drawn at once, or a jump would draw and lay out the grid twice.
  if (reveal && height > 0) {
    const top = (cursor?.position ?? 0) * rowPixels;
    const nearest = Math.min(top, Math.max(offset, top + rowPixels - height));
    offset = scrolling.within(reveal.isJump && nearest !== offset ? top - (page >> 1) * rowPixels : nearest);
  }
  const first = Math.max(0, Math.floor(offset / rowPixels) - OVERSCAN_ROWS);
  const count = page + 2 * OVERSCAN_ROWS;

  // The same row stays at the top when the rows' height changes, and when she comes back to this screen.
  const topRow = useRef(view.range.peek().first && view.range.peek().first + OVERSCAN_ROWS);
  useLayoutEffect(() => scrolling.scrollTo(topRow.current * rowPixels), [rowPixels, height > 0]);
  useLayoutEffect(() => {
    if (height === 0) return;
    topRow.current = Math.round(offset / rowPixels);
    const range = view.range.peek();
    if (range.first !== first || range.count !== count) view.range.value = { first, count };
  }, [first, count, offset]);
  useLayoutEffect(() => {
    if (!reveal || height === 0) return;
    view.reveal.value = undefined;
    const element = scroller.current!;
    if (reveal.takesFocus) element.focus();
    const box = boxes[selected?.columnIndex ?? cursor?.column ?? 0];
    if (cursor && box && (selected?.row.role ?? 'data') === 'data')
      element.scrollLeft = Math.min(
        box.left - LINE_PIXELS,
        Math.max(element.scrollLeft, box.left + box.width - width),
      );
    scrolling.scrollTo(offset);
  }, [reveal, height > 0]);

  const positions = new Set(Array.from({ length: height > 0 ? count : 0 }, (_, at) => first + at));
  if (cursor) positions.add(cursor.position);
  const rows = [...positions]
    .sort((a, b) => a - b)
    .flatMap((position) => {
      const row = view.rowAt(position);
      return row ? { position, row } : [];
    });
  const keys = useRowKeys(rows.map(({ row }) => row.index));
  const [headings, drawn] = (['header', 'rows'] as const).map((part) =>
    drawnBoxes(part, boxes, scrolling.left, width, selected?.columnIndex),
  );
  const fullWidth = `${(boxes.at(-1)?.left ?? 0) + (boxes.at(-1)?.width ?? 0)}px`;
  return (
    <div
      ref={scroller}
      role="grid"
      class="grid-scroller"
      tabIndex={0}
      aria-label={t('grid.label')}
      aria-describedby="grid-keys"
      aria-rowcount={isComplete ? total + 1 : -1}
      aria-colcount={boxes.length + 1}
      aria-activedescendant={selected && selectedId(selected.row, selected.columnIndex)}
      style={{
        '--row': `${rowPixels}px`,
        '--header': `${HEADER_PIXELS}px`,
        '--line-column': `${LINE_PIXELS}px`,
      }}
      onKeyDown={(event) => onGridKey(event, model, page)}
      onFocus={({ target, currentTarget }) => {
        // A press on the scroll bar selects nothing.
        if (target === currentTarget && !view.cursor.value && currentTarget.matches(':focus-visible'))
          view.moveTo(Math.ceil(offset / rowPixels), 0);
      }}
    >
      <div role="row" aria-rowindex={1} class="grid-head" style={{ width: fullWidth }}>
        <div role="columnheader" aria-colindex={1} class="grid-line">
          {t('grid.line')}
        </div>
        {headings.map(({ index, column, left, width }) => (
          <div
            key={index}
            role="columnheader"
            aria-colindex={index + 2}
            class={`grid-cell ${column.state}`}
            style={{ left: `${left}px`, width: `${width}px` }}
          >
            <HeaderText column={column} kind={layout.kind} />
            {columnMenu?.(column, index)}
          </div>
        ))}
      </div>
      <div
        role="rowgroup"
        class="grid-body"
        style={{ width: fullWidth, height: `${scrolling.bodyHeight}px` }}
      >
        {rows.map(({ position, row }) => {
          const selectedColumn = selected?.row.index === row.index ? selected.columnIndex : undefined;
          const top = position * rowPixels + scrolling.shift;
          return (
            <Row key={keys.get(row.index)} {...{ model, row, position, top, selectedColumn }} boxes={drawn} />
          );
        })}
      </div>
    </div>
  );
}
