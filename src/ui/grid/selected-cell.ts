import type { GridCell, GridColumn, GridRow } from '../../jobs/grid/types';

export interface SelectedCell {
  row: GridRow;
  columnIndex: number;
  column: GridColumn;
  cell: GridCell;
}
