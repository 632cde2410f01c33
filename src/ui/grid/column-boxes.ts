import { columnName } from '../../engine/text/rows';
import { displayWidth } from '../../jobs/grid/display-width';
import type { GridColumn, GridLayout } from '../../jobs/grid/types';
import { t } from '../state/language';

export interface ColumnBox {
  index: number;
  column: GridColumn;
  left: number;
  width: number;
}

/** Room for seven digits and a warning sign. */
export const LINE_PIXELS = 84;
const HALF_WIDTH_PIXELS = 8.5;
const CELL_PADDING_PIXELS = 36;
/** A header also holds its menu's button. */
const HEADER_PADDING_PIXELS = 52;
const [MIN_PIXELS, MAX_PIXELS] = [96, 340];
/** Up to so many columns are all drawn: in the header, so that Tab reaches each one's menu. */
const MAX_WHOLLY_DRAWN = { header: 30, rows: 12 };
const OVERSCAN_PIXELS = 400;

/** What a header says under its name. */
export function noteOf({ state, spec, sources, name, maxBytes }: GridColumn): string {
  if (state !== 'written') return t(`grid.column.${state}`);
  const from = sources.map((source) => source.name || columnName(source.field - 1)).join('+');
  const notes = [
    spec && from !== '' && from !== name && `← ${from}`,
    maxBytes && t('grid.bytes', { count: maxBytes }),
  ];
  return notes.filter(Boolean).join(' · ');
}

/** Where each column stands. The last takes what is left of `room`. */
export function columnBoxes({ columns }: GridLayout, room: number): ColumnBox[] {
  let left = LINE_PIXELS;
  return columns.map((column, index) => {
    const wanted = Math.max(
      column.width * HALF_WIDTH_PIXELS + CELL_PADDING_PIXELS,
      (displayWidth(column.name) + (column.state === 'missing' ? 2 : 0)) * 7 + HEADER_PADDING_PIXELS,
      displayWidth(noteOf(column)) * 6 + HEADER_PADDING_PIXELS,
    );
    const own = Math.round(Math.max(MIN_PIXELS, Math.min(wanted, MAX_PIXELS)));
    const width = index === columns.length - 1 ? Math.max(own, room - left) : own;
    left += width;
    return { index, column, left: left - width, width };
  });
}

export function drawnBoxes(
  part: keyof typeof MAX_WHOLLY_DRAWN,
  boxes: ColumnBox[],
  from: number,
  room: number,
  selected: number | undefined,
): ColumnBox[] {
  if (boxes.length <= MAX_WHOLLY_DRAWN[part]) return boxes;
  return boxes.filter(
    ({ index, left, width }) =>
      index === selected || (left + width > from - OVERSCAN_PIXELS && left < from + room + OVERSCAN_PIXELS),
  );
}
