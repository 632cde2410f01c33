import { cellNewlineOf } from '../../engine/options';
import type { Change } from '../../engine/record/report';
import type { EditedCells } from '../../engine/table/context';
import { HandEdits } from '../../engine/table/hand-edits';
import { duplicateFinding, isCompared } from '../../engine/table/unique';
import { applyEdits, type Edit } from '../../engine/text/edits';
import { withLineEnds } from '../../engine/text/position';
import type { Row, WrittenCell } from '../../engine/text/rows';
import type { HandEdit } from '../../engine/text/table-spec';
import { FINDING, hashOf, markOf, REPLACED, TO_CHECK } from './marks';
import type { RowIndex } from './row-index';
import type { SheetScan } from './scan';
import type { ConvertedRow, SheetTable } from './sheet-table';
import type { GridCell, GridRow, RowCounts } from './types';

function markupCell({ cells: [origin] }: Row, changes: readonly Change[] = []): WrittenCell {
  const value = origin.text;
  let [start, column] = [0, 1];
  const edits = changes.map(({ before, after, kind, reason, column: at }): Edit => {
    for (; column < at && start < value.length; column++) start += value.codePointAt(start)! > 0xffff ? 2 : 1;
    return { start, end: Math.min(value.length, start + before.length), after, kind, reason };
  });
  return { origin, value, edits, text: applyEdits(value, edits) };
}

function linesThatDiffer(before: readonly HandEdit[], after: readonly HandEdit[]): Set<number> {
  const keyOf = ({ line, field, after }: HandEdit): string => JSON.stringify([line, field, after]);
  const onlyIn = (edits: readonly HandEdit[], others: readonly HandEdit[]): number[] => {
    const known = new Set(others.map(keyOf));
    return edits.filter((edit) => !known.has(keyOf(edit))).map(({ line }) => line);
  };
  return new Set([...onlyIn(before, after), ...onlyIn(after, before)]);
}

/** The rows of one text or sheet as they will be written: what a scan found, kept true through hand edits. */
export class SheetRows {
  /** By row. Undefined without a scan. */
  marks: Uint8Array | undefined;
  /** By column and row. */
  private hashes = new Map<number, Uint32Array>();
  private markupChanges: SheetScan['markupChanges'] = new Map();
  private written = 0;
  private counted: RowCounts | undefined;
  private edits: readonly HandEdit[] = [];
  private handEdits = new HandEdits([]);

  /** A scan outlives a change of `table`, so that a filtered view stays while the next scan runs. */
  constructor(
    public table: SheetTable,
    readonly index: RowIndex,
  ) {}

  /** The index must be complete. `edits` are those that the scan was made with. */
  takeScan(scan: SheetScan | undefined, edits: readonly HandEdit[]): void {
    const { index } = this;
    const marks = (this.marks = scan && new Uint8Array(index.count));
    this.useEdits(edits);
    this.counted = undefined;
    this.markupChanges = scan?.markupChanges ?? new Map<number, Change[]>();
    this.hashes = new Map();
    if (!scan || !marks) return;
    this.written = scan.rows ?? index.count;
    // A change lies on any of its row's lines. One above the first row is in a `sep=` line.
    for (let line = index.lineOf(0); line < scan.marks.length; line++)
      if (scan.marks[line] !== 0) marks[index.rowAtLine(line)] |= scan.marks[line];
    for (const [column, byLine] of scan.hashes)
      this.hashes.set(
        column,
        new Uint32Array(marks.length).map((_, row) => byLine[index.lineOf(row)] ?? 0),
      );
  }

  get counts(): RowCounts | undefined {
    const { marks } = this;
    if (!marks || this.counted) return this.counted;
    const { headerLine } = this.table.layout(this.index.fields);
    const heading = this.table.head
      .filter((row) => row.line <= headerLine && this.table.roleOf(row, undefined) === 'data')
      .map(({ line }) => marks[this.index.rowAtLine(line)]);
    const counts = {
      ...{ rows: this.written, toCheck: 0, withFindings: 0, replaced: 0 },
      ...{ heading: heading.length, markedHeading: heading.filter(Boolean).length },
    };
    for (let row = 0; row < marks.length; row++) {
      if (marks[row] & TO_CHECK) counts.toCheck++;
      if (marks[row] & FINDING) counts.withFindings++;
      if (marks[row] & REPLACED) counts.replaced++;
    }
    return (this.counted = counts);
  }

  /** Looks again at the rows whose edits differ, and at those that share a `Unique` value with them. */
  async setEdits(edits: readonly HandEdit[]): Promise<void> {
    const { index, table, marks } = this;
    const [earlier, earlierEdits] = [this.handEdits, this.edits];
    this.useEdits(edits);
    if (!marks) return;
    const changed = [...linesThatDiffer(earlierEdits, this.edits)].map((line) => index.rowAtLine(line));
    const values: { column: number; text: string }[] = [];
    for (const at of changed) {
      const row = await index.row(at);
      const before = table.show(row, this.editsOf(row, earlier));
      const after = table.convert(row, this.handEdits.of(row, table.table.header));
      this.written += Number(after.role === 'data') - Number(before.role === 'data');
      for (const [column, hashes] of this.hashes) {
        const [old, text] = [before, after].map((converted) => comparedText(converted, column));
        hashes[at] = text === undefined ? 0 : hashOf(text);
        if (old === text) continue;
        for (const value of [old, text]) if (value !== undefined) values.push({ column, text: value });
      }
    }
    // Of the rows with one value only the first has no finding, and each changed row can displace one.
    const affected = new Set(changed);
    for (const { column, text } of values) {
      for await (const at of this.rowsWith(column, text, marks.length)) {
        affected.add(at);
        if (!changed.includes(at)) break;
      }
    }
    for (const at of affected) {
      const row = await index.row(at);
      const { cells, found } = await this.judge(row, at, this.editsOf(row));
      const changes = cells.flatMap(({ edits }) => edits);
      marks[at] = changes.reduce((bits, { kind }) => bits | markOf(kind), found.length > 0 ? FINDING : 0);
      this.counted = undefined;
    }
  }

  /** `trial` has texts by field number, which stand in for the row's own edits of those cells. */
  async gridRow(at: number, trial?: ReadonlyMap<number, string>): Promise<GridRow> {
    const { table } = this;
    const row = await this.index.row(at);
    let edited = this.editsOf(row);
    if (trial) {
      const indexes = new Set([...row.cells.keys(), ...table.table.header.fields.keys()]);
      const tried = [...indexes].filter((index) => trial.has(table.fieldAt(row, index)!));
      edited = new Map([
        ...(edited ?? []),
        ...tried.map((index) => [index, trial.get(table.fieldAt(row, index)!)!] as const),
      ]);
    }
    const { role, cells, found } = await this.judge(row, at, edited);
    const { measure, options } = table.plan;
    const shown = cells.map((cell, column): GridCell => {
      const { text, value: original, edits } = cell;
      return {
        ...{ text, original, edits, bytes: measure(withLineEnds(text, cellNewlineOf(options))) },
        findings: found.filter(([, own]) => own === column).map(([finding]) => finding),
        listedName: table.listedNameOf(cells, column),
        sources: table.sourcesOf(column, cell, row).map((index) => ({
          field: table.fieldAt(row, index)!,
          original: row.cells[index]?.text ?? '',
          edited: edited?.get(index),
        })),
      };
    });
    if (role !== 'data') {
      const text = row.cells.flatMap((cell, index) => (edited?.get(index) ?? cell.text) || []).join('　');
      shown.push({ text, original: text, edits: [], bytes: 0, findings: [], sources: [] });
    }
    const findings = found.filter(([, column]) => !cells[column]).map(([finding]) => finding);
    return { index: at, line: row.line, role, cells: shown, findings };
  }

  /** Whether any of these rows may be written otherwise than the input has it. Without a scan, only by hand. */
  mayChange(first: number, count: number): boolean {
    return this.marks?.subarray(first, first + count).some(Boolean) ?? this.edits.length > 0;
  }

  /** The cells of a row that may change, as they are written. */
  changedCells(row: Row, at: number): WrittenCell[] {
    if (this.marks?.[at] === 0) return [];
    const edited = this.editsOf(row);
    return this.marks || edited ? this.converted(row, edited).cells : [];
  }

  private useEdits(edits: readonly HandEdit[]): void {
    const own = this.table.sheet;
    this.edits = edits.filter(({ sheet = own }) => sheet === own);
    this.handEdits = new HandEdits(this.edits);
  }

  /** An edit that does not fit its cell fails the scan, which says so. */
  private editsOf(row: Row, handEdits = this.handEdits): EditedCells {
    try {
      return handEdits.of(row, this.table.table.header);
    } catch {
      return undefined;
    }
  }

  private converted(row: Row, edited: EditedCells): ConvertedRow {
    if (this.table.kind !== 'markup') return this.table.show(row, edited);
    return { role: 'data', cells: [markupCell(row, this.markupChanges.get(row.line))], found: [] };
  }

  /** The row with all of its findings, those of `Unique` too. */
  private async judge(row: Row, at: number, edited: EditedCells): Promise<ConvertedRow> {
    const converted = this.converted(row, edited);
    const { newColumns, context } = this.table.table;
    for (const column of this.hashes.keys()) {
      const spec = newColumns?.columns[column]?.spec;
      const text = spec?.Unique ? comparedText(converted, column) : undefined;
      if (text === undefined) continue;
      const earlier = await this.rowsWith(column, text, at).next();
      if (earlier.done) continue;
      const place = { line: row.line, name: spec!.Name, first: this.index.lineOf(earlier.value) };
      converted.found.push([duplicateFinding(converted.cells[column], place, context.places), column]);
    }
    return converted;
  }

  /** The rows before `end` that have this value in a `Unique` column. */
  private async *rowsWith(column: number, text: string, end: number): AsyncGenerator<number> {
    const [hashes, hash] = [this.hashes.get(column)!.subarray(0, end), hashOf(text)];
    for (let at = hashes.indexOf(hash); at >= 0; at = hashes.indexOf(hash, at + 1)) {
      const row = await this.index.row(at);
      if (comparedText(this.converted(row, this.editsOf(row)), column) === text) yield at;
    }
  }
}

function comparedText({ cells, found }: ConvertedRow, column: number): string | undefined {
  return cells[column] && isCompared(cells[column], column, found) ? cells[column].text : undefined;
}
