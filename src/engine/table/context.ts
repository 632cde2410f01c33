import type { ConvertOptions } from '../options';
import type { Fault, Finding } from '../record/findings';
import type { Repertoire } from '../replace/repertoire';
import type { StageSets } from '../replace/stage-sets';
import type { EditedText } from '../text/edits';
import type { CellPlaces, Row, WrittenCell } from '../text/rows';
import type { ColumnSpec } from '../text/table-spec';
import type { MappedColumn } from './mapping';
import type { TypeReader } from './types/type';

/** A cell after its column's steps, and before overflow and checks. */
export interface Shaped {
  value: EditedText;
  fault: Fault | undefined;
  /** What `Min` and `Max` compare, where the type gives it. */
  order: number | undefined;
}

/** A cell on its way. `given` is the text that a finding shows. */
export interface Draft extends Shaped, Pick<WrittenCell, 'origin' | 'joined'> {
  given: string;
}

/** What a receiver with records of its own, such as a bank, adds to a destination's columns. */
export interface RecordRules {
  /** The columns as the records need them. Throws if they cannot serve. */
  adapt(mapped: readonly MappedColumn[]): MappedColumn[];
  /** It takes the place of the column's type. */
  readerOf(spec: ColumnSpec): TypeReader | undefined;
  /** Settles what spans the columns of one row, before their checks. */
  relate(drafts: readonly Draft[]): void;
}

/** All that a table knows of the conversion around it. */
export interface TableContext {
  options: ConvertOptions;
  stageSets: StageSets;
  /** What the output holds, within the named character set. */
  repertoireOf(name: string): Promise<Repertoire>;
  /** How many bytes a text takes in the output. */
  measure: (text: string) => number;
  places: CellPlaces;
  records?: RecordRules | undefined;
}

/** Hears of a finding in the output's column of that index, or in the whole row with -1. */
export type Find = (finding: Finding, column: number) => void;

/** What hand edits make of a row's cells, by their index. */
export type EditedCells = ReadonlyMap<number, string> | undefined;

/** Turns one data row into the cells to write. The result depends on no other row. */
export type RowConverter = (row: Row, edited: EditedCells, find: Find) => WrittenCell[];
