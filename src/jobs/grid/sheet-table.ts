import { type Input, openInput } from '../../engine/convert/input';
import { type Plan, preparePlan } from '../../engine/convert/plan';
import { Reporting } from '../../engine/convert/reporting';
import { headRowsOf, openTable } from '../../engine/convert/row-layout';
import { loadSinkFactory } from '../../engine/convert/row-sinks';
import { type ConvertOptions, DEFAULT_OPTIONS } from '../../engine/options';
import { type Problem, toProblem } from '../../engine/problems/problem';
import type { Finding } from '../../engine/record/findings';
import type { EditedCells } from '../../engine/table/context';
import { withEdits } from '../../engine/table/hand-edits';
import type { Header } from '../../engine/table/header';
import type { RowRole, Table } from '../../engine/table/table';
import { EVERY_GAIJI } from '../../engine/text/gaiji-codes';
import type { Row, RowSink, WrittenCell } from '../../engine/text/rows';
import { visibleHeader } from '../../engine/text/table-spec';
import type { listedNameOf } from '../../engine/zengin/notes';
import type { Job } from '../run';
import { draftColumns, draftHeader, labellingHeader, type ShownColumn } from './columns';
import { displayWidth } from './display-width';
import type { GridLayout, InputColumn } from './types';

/** One row, converted alone. `found` has each finding with its column, or -1. */
export interface ConvertedRow {
  role: RowRole;
  cells: WrittenCell[];
  found: [Finding, number][];
}

interface Opened {
  plan: Plan;
  input: Input;
  head: Row[];
  table: Table;
  /** Present where either side is a bank file. */
  nameOf?: typeof listedNameOf;
}

/** The options that decide which rows and cells a file has. */
export const READING_OPTIONS = [
  ...['inputEncoding', 'ebcdicNewline', 'format', 'delimiter', 'quotes', 'fromFixedWidth'],
  ...['sheet', 'cells', 'skipHidden', 'fillMerged'],
] as (keyof ConvertOptions)[];

const MEASURED_ROWS = 60;
/** In half-width characters: a finding's sign with its count of bytes, or a gaiji's label. */
const MARK_WIDTH = 6;

async function open({ source, rules }: Job, options: ConvertOptions): Promise<Opened> {
  // An invalid byte stops the scan, and the grid is where she sees it.
  const marking = { ...options, onInvalid: 'mark' as const };
  const plan = await preparePlan(marking, rules);
  const input = await openInput(source, marking, plan, {});
  const head = await headRowsOf(input, plan, {});
  const table = await openTable(input, plan, {}, head);
  if (!options.table?.zengin && !input.bankFile) return { plan, input, head, table };
  return { plan, input, head, table, nameOf: (await import('../../engine/zengin/notes')).listedNameOf };
}

/** With less and less of the options, so that her data shows whatever is wrong with them. */
async function openSomehow(job: Job): Promise<Opened & { problem?: Problem }> {
  const { options } = job;
  try {
    return await open(job, options);
  } catch (error) {
    const problem = toProblem(error);
    const inPlace = {
      ...options,
      table: null,
      map: {},
      set: {},
      edits: [],
      headerRow: 'auto',
      fixedWidth: '',
    };
    const reading = Object.fromEntries(READING_OPTIONS.map((name) => [name, options[name]]));
    const opened = await open(job, inPlace).catch(() =>
      open({ ...job, rules: [] }, { ...DEFAULT_OPTIONS, ...reading, outputEncoding: 'utf-8' }),
    );
    return { ...opened, problem };
  }
}

/** Several cells as one, for a column that is not settled yet. */
function joinedCell(cells: readonly WrittenCell[], gap: string): WrittenCell {
  if (cells.length === 1) return cells[0];
  const text = cells
    .map((cell) => cell.text)
    .filter(Boolean)
    .join(gap);
  return { origin: undefined, value: text, edits: [], text };
}

/** The columns of one text or sheet under the present options, and what they make of any one row. */
export class SheetTable {
  readonly input: Input;
  readonly plan: Plan;
  readonly table: Table;
  readonly kind: GridLayout['kind'];
  readonly sheet: string;
  /** Undefined where the input's columns stay in place. */
  private readonly columns: readonly ShownColumn[] | undefined;
  private readonly isDraft: boolean;
  private readonly header: Header;
  private readonly widths: number[] = [];
  /** Fixed-width records have findings that only writing them shows. */
  private sink: RowSink | undefined;
  private found: ConvertedRow['found'] = [];

  private constructor(
    private readonly opened: Opened,
    private readonly problem: Problem | undefined,
    readonly head: readonly Row[],
    options: ConvertOptions,
  ) {
    const { input, table } = ({ input: this.input, plan: this.plan, table: this.table } = opened);
    const { format } = input.layout;
    this.kind = format === 'csv' || format === 'zengin' ? 'table' : format === 'text' ? 'text' : 'markup';
    this.sheet = input.sheet?.report().sheet ?? '';
    this.isDraft = !table.newColumns && options.table?.columns !== undefined && this.kind !== 'markup';
    const kept = head.filter((row) => table.roleOf(row, undefined) !== 'skipped');
    if (this.isDraft) this.header = draftHeader(kept, options);
    else this.header = this.kind === 'table' ? labellingHeader(kept, table) : table.header;
    this.columns = this.isDraft
      ? draftColumns(this.header, options)
      : table.newColumns?.columns.map(({ spec, sources }) => ({ spec, sources, state: 'written' }));
    for (const row of head.slice(0, MEASURED_ROWS)) {
      const { cells, found } = this.show(row, undefined);
      for (const [index, { text }] of cells.entries()) {
        const shown = text.slice(0, 200) + (this.listedNameOf(cells, index) ?? '');
        const marks =
          Number(found.some(([, column]) => column === index)) + (shown.match(EVERY_GAIJI)?.length ?? 0);
        this.widths[index] = Math.max(this.widths[index] ?? 0, displayWidth(shown) + marks * MARK_WIDTH);
      }
    }
  }

  static async open(job: Job): Promise<SheetTable> {
    const opened = await openSomehow(job);
    const { input, plan, head, table, problem } = opened;
    const sheet = new SheetTable(opened, problem, head, job.options);
    if (input.layout.fixedWidth?.output) {
      const reporting = new Reporting(plan, input, { onFinding: sheet.find }, () => -1);
      const createSink = await loadSinkFactory(input, plan, table);
      try {
        sheet.sink = createSink({}, reporting);
      } catch {
        // The scan names the widths that cannot be written.
      }
    }
    return sheet;
  }

  /** `fields` are those of the widest row. */
  layout(fields: readonly number[]): GridLayout {
    const { header, input } = this;
    const inputAt = (index: number): InputColumn => ({
      field: header.fields[index] ?? fields[index],
      name: visibleHeader(header.names[index] ?? ''),
    });
    const count = this.columns ? header.fields.length : Math.max(header.fields.length, fields.length);
    const inputColumns = Array.from({ length: count }, (_, index) => inputAt(index));
    const shown =
      this.columns ??
      inputColumns.map((_, index): ShownColumn => ({ spec: undefined, sources: [index], state: 'written' }));
    const columns = shown.map(({ spec, sources, state }, index) => {
      const maxBytes = Math.min(
        spec?.MaxBytes ?? Infinity,
        input.layout.fixedWidth?.output?.[index] ?? Infinity,
        ...sources.map((source) => input.layout.table?.columns.byteLimits.get(source + 1) ?? Infinity),
      );
      return {
        ...{ name: spec?.Name ?? inputAt(sources[0]).name, spec, sources: sources.map(inputAt), state },
        ...{ maxBytes: maxBytes < Infinity ? maxBytes : undefined, width: this.widths[index] ?? 0 },
      };
    });
    const { kind, sheet, problem } = this;
    return {
      kind,
      encoding: input.codec.info.name,
      sheet,
      columns,
      inputColumns,
      headerLine: header.line,
      problem,
    };
  }

  /** The indexes of the input's cells behind a column. What overflowed is mended where it came from. */
  sourcesOf(column: number, { origin }: WrittenCell, row: Row): readonly number[] {
    const sources = this.columns?.[column].sources ?? [column];
    const all = sources.length > 0 ? sources : [row.cells.findIndex(({ field }) => field === origin?.field)];
    return this.kind === 'markup' ? [] : all.filter((index) => this.fieldAt(row, index) !== undefined);
  }

  /** The name beside a bank's or a branch's code. */
  listedNameOf(cells: readonly WrittenCell[], column: number): string | null | undefined {
    const { nameOf } = this.opened;
    const names = nameOf && (this.columns?.map(({ spec }) => spec?.Name ?? '') ?? this.header.names);
    return (
      names &&
      nameOf(
        names,
        cells.map(({ text }) => text),
        column,
      )
    );
  }

  /** A short row's missing cell can be edited if the table has that column. */
  fieldAt({ cells }: Row, index: number): number | undefined {
    return cells[index]?.field ?? this.table.header.fields[index];
  }

  roleOf(row: Row, edited: EditedCells): RowRole {
    const role = this.table.roleOf(row, edited);
    if (!this.isDraft || role !== 'data' || row.line > this.header.line) return role;
    return row.line === this.header.line ? 'header' : 'above-header';
  }

  /** Throws where the conversion would, at this row. */
  convert(row: Row, edited: EditedCells): ConvertedRow {
    const role = this.roleOf(row, edited);
    const found: ConvertedRow['found'] = (this.found = []);
    if (role !== 'data') return { role, cells: [], found };
    const cells = this.table.convert(row, edited, this.find);
    this.sink?.write(cells, row);
    if (!this.isDraft) return { role, cells, found };
    const drafts = this.columns!.map(({ spec, sources }) =>
      joinedCell(
        sources.flatMap((index) => cells[index] ?? []),
        spec?.Join ?? '',
      ),
    );
    return { role, cells: drafts, found: [] };
  }

  /** The same, but a row at which the conversion would stop shows as it is. */
  show(row: Row, edited: EditedCells): ConvertedRow {
    try {
      return this.convert(row, edited);
    } catch {
      const given = withEdits(row, edited).cells.map((origin) => ({
        origin,
        value: origin.text,
        edits: [],
        text: origin.text,
      }));
      const cells = this.columns?.map(({ sources }) =>
        joinedCell(
          sources.flatMap((index) => given[index] ?? []),
          '',
        ),
      );
      return { role: 'data', cells: cells ?? given, found: [] };
    }
  }

  private readonly find = (finding: Finding, column: number): void => void this.found.push([finding, column]);
}
