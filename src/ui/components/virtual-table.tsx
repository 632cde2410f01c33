import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { isPhone, PHONE_TRACKS, sum, wrapColumns } from './wrap-columns';
import './virtual-table.css';

export interface Column<Row> {
  title: string;
  /** In pixels: the least width of a column that grows, else its width. */
  width: number;
  grow?: boolean;
  numeric?: boolean;
  cell: (row: Row, index: number) => ComponentChildren;
}

interface VirtualTableProps<Row> {
  label: string;
  rows: readonly Row[];
  columns: readonly Column<Row>[];
  /** Every row has this height in pixels, which is what lets us draw only those in view. */
  rowHeight: number;
  maxHeight?: number;
  /** A row to highlight and bring into view. */
  current?: number;
  /** Lets the last column run on, to be reached by scrolling sideways, instead of cutting it short. */
  wide?: boolean;
  /** On a phone, a row takes several lines, so that its buttons need no scrolling sideways. */
  wraps?: boolean;
}

const HEADER_HEIGHT = 34;
const WRAPPED_HEADER_LINE = 22;
const WRAPPED_ROW_LINE = 54;
/** It cuts through a row at each of the usual row heights, which shows that there are more. */
const DEFAULT_MAX_HEIGHT = 500;
/** Rows drawn beyond each edge, so that scrolling shows no gap and Tab finds the next row's controls. */
const SPARE_ROWS = 6;

export function VirtualTable<Row>(props: VirtualTableProps<Row>): JSX.Element {
  const { label, rows, columns, maxHeight = DEFAULT_MAX_HEIGHT, current, wide } = props;
  const widths = columns.map(({ width }) => width);
  const wrapped = props.wraps && isPhone.value ? wrapColumns(widths) : undefined;
  const moreLines = wrapped ? wrapped.lineCount - 1 : 0;
  const rowHeight = props.rowHeight + WRAPPED_ROW_LINE * moreLines;
  const headerHeight = HEADER_HEIGHT + WRAPPED_HEADER_LINE * moreLines;
  const placeOf = (column: number): { gridColumn: string } | undefined =>
    wrapped && { gridColumn: `span ${wrapped.spans[column]}` };
  const scroller = useRef<HTMLDivElement>(null);
  const [topRow, setTopRow] = useState(0);
  const rowsInView = Math.ceil(maxHeight / rowHeight);
  const first = Math.max(0, Math.min(topRow, rows.length - rowsInView) - SPARE_ROWS);
  const followScroll = (): void => setTopRow(Math.floor(scroller.current!.scrollTop / rowHeight));

  useLayoutEffect(() => {
    if (current === undefined) return;
    const element = scroller.current!;
    const top = current * rowHeight;
    const lowest = top + rowHeight + headerHeight - element.clientHeight;
    element.scrollTop = Math.min(top, Math.max(lowest, element.scrollTop));
    followScroll();
  }, [current, rowHeight]);

  const grid = wrapped
    ? { gridTemplateColumns: `repeat(${PHONE_TRACKS}, minmax(0, 1fr))` }
    : {
        gridTemplateColumns: columns
          .map(({ width, grow }) => (grow ? `minmax(${width}px, 1fr)` : `${width}px`))
          .join(' '),
        minWidth: `${sum(widths)}px`,
      };
  return (
    <div
      ref={scroller}
      class={wide ? 'table wide' : 'table'}
      role="table"
      aria-label={label}
      aria-rowcount={rows.length + 1}
      tabIndex={0}
      style={{ maxHeight: `${maxHeight}px` }}
      onScroll={followScroll}
    >
      <div
        class="table-row table-head"
        role="row"
        aria-rowindex={1}
        style={{ ...grid, height: `${headerHeight}px` }}
      >
        {columns.map(({ title, numeric }, column) => (
          <div
            key={title}
            role="columnheader"
            class={numeric ? 'numeric' : undefined}
            style={placeOf(column)}
          >
            {title}
          </div>
        ))}
      </div>
      <div
        role="rowgroup"
        class="table-body"
        style={{ height: `${rows.length * rowHeight}px`, paddingTop: `${first * rowHeight}px` }}
      >
        {rows.slice(first, first + rowsInView + 2 * SPARE_ROWS).map((row, offset) => (
          <div
            key={first + offset}
            class="table-row"
            role="row"
            aria-rowindex={first + offset + 2}
            aria-current={first + offset === current ? 'true' : undefined}
            style={{ ...grid, height: `${rowHeight}px` }}
          >
            {columns.map(({ title, numeric, cell }, column) => (
              <div key={title} role="cell" class={numeric ? 'numeric' : undefined} style={placeOf(column)}>
                {cell(row, first + offset)}
              </div>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
