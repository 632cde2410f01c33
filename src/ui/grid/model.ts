import type { ReadonlySignal, Signal } from '@preact/signals';
import type { ConvertOptions } from '../../engine/options';
import type { Report } from '../../engine/record/report';
import type { HandEdit } from '../../engine/text/table-spec';
import type { GridLayout, RowCounts, RowFilter } from '../../jobs/grid/types';
import type { GridSettings, Scan } from './feed';
import type { SelectedCell } from './selected-cell';
import type { GridView } from './view';

export type { GridSettings, Scan, SelectedCell };

/** The counts are those of all sheets together, and follow each edit. */
export interface GridSummary extends RowCounts {
  sheets: (RowCounts & { name: string })[];
}

/** Something that has been done, and can be taken back and done again. */
export interface Undoable {
  undo(): unknown;
  redo(): unknown;
}

/** One open file: its rows, its verdict, and what she corrected in it. */
export interface GridModel {
  readonly file: File;
  /** For the grid's own components. */
  readonly view: GridView;
  /** The settings' options with the hand edits, the rows left out and the header row: what a download must use. */
  readonly options: ReadonlySignal<ConvertOptions | undefined>;
  readonly scan: ReadonlySignal<Scan>;
  /** Present while `scan` is done. */
  readonly summary: ReadonlySignal<GridSummary | undefined>;
  /** One for each sheet, from the last scan. `findings` has only the first. */
  readonly reports: ReadonlySignal<readonly Report[] | undefined>;
  /** False from a hand edit until the reports are made again, which for a large file waits for a pause. */
  readonly reportsAreCurrent: ReadonlySignal<boolean>;
  /** Some characters that the last scan wrote in cp932 and JIS X 0208 lacks. They stay while the next runs. */
  readonly beyondJis: ReadonlySignal<readonly string[]>;
  /** Of the sheet that is shown. It comes with the first rows. */
  readonly layout: ReadonlySignal<GridLayout | undefined>;
  readonly selected: ReadonlySignal<SelectedCell | undefined>;
  readonly handEdits: ReadonlySignal<readonly HandEdit[]>;
  readonly canUndo: ReadonlySignal<boolean>;
  readonly canRedo: ReadonlySignal<boolean>;
  readonly filter: Signal<RowFilter>;
  readonly search: Signal<string>;
  readonly showsOriginal: Signal<boolean>;

  /** Sets the selected cell's text, or one text for each of its `sources`. The original text removes the edit. */
  editCell(text: string | readonly string[], target?: SelectedCell): void;
  /** Replaces `before` wherever the selected cell has it, as a hand edit. */
  replaceInCell(before: string, after: string): void;
  /** Opens the editor in the selected cell. */
  startEditing(): void;
  /** Replaces all hand edits, as one step to undo. */
  setHandEdits(edits: readonly HandEdit[]): void;
  setLeftOut(line: number, isLeftOut: boolean): void;
  /** `auto`, `none`, or a line. */
  setHeaderRow(headerRow: string): void;
  /** Puts what was done elsewhere, such as a new rule, among the steps to undo. */
  record(step: Undoable): void;
  undo(): void;
  redo(): void;
  /** Selects the next cell to check, in any sheet and round the end, and gives the grid the focus. */
  nextFinding(direction?: 1 | -1): Promise<void>;
  goToLine(line: number, field?: number): Promise<void>;
  refreshReports(): void;
  /** Starts over, as after a password was entered. */
  restart(): void;
  dispose(): void;
}
