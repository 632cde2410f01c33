import type { ConvertOptions } from '../options';
import type { Finding } from '../record/findings';
import type { Repertoire } from '../replace/repertoire';
import type { StageSets } from '../replace/stage-sets';
import type { CellPlaces, Row, WrittenCell } from '../text/rows';

/** All that a table knows of the conversion around it. */
export interface TableContext {
  options: ConvertOptions;
  stageSets: StageSets;
  /** What the output holds, within the named character set. */
  repertoireOf(name: string): Promise<Repertoire>;
  /** How many bytes a text takes in the output. */
  measure(text: string): number;
  places: CellPlaces;
}

/** Hears of a finding in the output's column of that index, or in the whole row with -1. */
export type Find = (finding: Finding, column: number) => void;

/** What hand edits make of a row's cells, by their index. */
export type EditedCells = ReadonlyMap<number, string> | undefined;

/** Turns one data row into the cells to write. The result depends on no other row. */
export type RowConverter = (row: Row, edited: EditedCells, find: Find) => WrittenCell[];
