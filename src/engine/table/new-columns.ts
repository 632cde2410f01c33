import type { Columns } from '../formats/columns';
import { type Problem, ProblemError } from '../problems/problem';
import { createFinding, type Fault } from '../record/findings';
import type { FieldStages } from '../replace/stage-sets';
import { EditedText } from '../text/edits';
import type { Cell, Row, WrittenCell } from '../text/rows';
import type { ColumnSpec } from '../text/table-spec';
import { ColumnChecks } from './checks';
import { ColumnSteps } from './column';
import type { Draft, EditedCells, Find, Shaped, TableContext } from './context';
import { missingCell } from './hand-edits';
import type { MappedColumn } from './mapping';
import { breakOf, overflowOrder } from './overflow';
import { applyWidth } from './steps';
import type { UsualCells } from './usual-cells';

interface Column extends MappedColumn {
  steps: ColumnSteps;
  checks: ColumnChecks;
  /** What a column without a source holds. */
  constant: Shaped | undefined;
  /** The index of the column that takes its overflow. */
  next: number;
  usual: UsualCells | undefined;
}

const MISSING: readonly Fault[] = [{ cause: { code: 'empty' } }];

/** The columns whose cells must be seen together with this one's, itself included. */
function relatedBy({ Name, Overflow, RequiredIf }: ColumnSpec): string[] {
  const others = [...(Overflow === undefined ? [] : [Overflow]), ...Object.keys(RequiredIf ?? {})];
  return others.length > 0 ? [Name, ...others] : [];
}

/** A column without a source is shaped once. The report states it, so its changes are no rows of the log. */
function constantOf(
  { spec }: MappedColumn,
  steps: ColumnSteps,
  checks: ColumnChecks,
  warnings: Problem[],
): Shaped {
  const { Name: name, Value: given = '' } = spec;
  const shaped = steps.shape({
    text: given,
    edited: undefined,
    stored: undefined,
    reading: undefined,
    line: 1,
  });
  const { text, edits } = shaped.value;
  const faults = given === '' ? [] : checks.faultsOf(shaped);
  const fault = faults.find(({ cause }) => spec.Overflow === undefined || !cause.code.startsWith('too-many'));
  if (fault) throw new ProblemError({ code: 'bad-constant', name, value: given, because: fault.cause });
  if (edits.some(({ kind }) => kind !== 'format'))
    warnings.push({ code: 'constant-changed', name, before: given, after: text });
  return { ...shaped, value: new EditedText(text) };
}

/** Makes a destination's columns of an input row. */
export class NewColumns {
  private readonly overflowing: readonly number[];

  private constructor(
    readonly columns: readonly Column[],
    private readonly context: TableContext,
  ) {
    this.overflowing = overflowOrder(columns.map(({ spec }) => spec));
  }

  /** `chosen` is what the options `fields` and `maxBytes` say of the input's columns. */
  static async create(
    mapped: readonly MappedColumn[],
    chosen: Columns,
    stages: FieldStages,
    context: TableContext,
    warnings: Problem[],
  ): Promise<NewColumns> {
    const columns: Column[] = [];
    const related = new Set(mapped.flatMap(({ spec }) => relatedBy(spec)));
    for (const column of mapped) {
      const { spec, sources } = column;
      const fields = sources.map((index) => index + 1);
      const isEdited = chosen.edited === undefined || fields.some((field) => chosen.edited!.has(field));
      const steps = new ColumnSteps(spec, stages.ofColumn(spec, fields, isEdited), context);
      const limit = Math.min(
        spec.MaxBytes ?? Infinity,
        ...fields.map((field) => chosen.byteLimits.get(field) ?? Infinity),
      );
      const checks = await ColumnChecks.create({ ...spec, MaxBytes: limit }, context);
      const constant = sources.length === 0 ? constantOf(column, steps, checks, warnings) : undefined;
      const next =
        spec.Overflow === undefined ? -1 : mapped.findIndex((other) => other.spec.Name === spec.Overflow);
      const isAlone = sources.length === 1 && !context.records && !related.has(spec.Name);
      const usual = isAlone ? steps.shortcut(checks) : undefined;
      columns.push({ ...column, steps, checks, constant, next, usual });
    }
    return new NewColumns(columns, context);
  }

  readonly convert = (row: Row, edited: EditedCells, find: Find): WrittenCell[] => {
    const { columns } = this;
    const written = new Array<WrittenCell>(columns.length);
    // It has holes for the cells that are written at once, which nothing relates to others.
    let drafts: Draft[] | undefined;
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index];
      const given = column.usual && !edited ? row.cells[column.sources[0]] : undefined;
      const cell = given && column.usual!.write(given);
      if (cell) written[index] = cell;
      else (drafts ??= new Array<Draft>(columns.length))[index] = draftOf(column, row, edited);
    }
    if (!drafts) return written;
    this.context.records?.relate(drafts);
    for (const index of this.overflowing) this.overflow(drafts, index, row.line);
    for (let index = 0; index < columns.length; index++)
      written[index] ??= this.finish(drafts, index, row.line, find);
    return written;
  };

  private finish(drafts: readonly Draft[], index: number, line: number, find: Find): WrittenCell {
    const { spec, checks } = this.columns[index];
    const draft = drafts[index];
    const { origin, joined, value } = draft;
    const isMissing =
      spec.RequiredIf && !draft.fault && value.text.trim() === '' && this.meets(spec.RequiredIf, drafts);
    for (const fault of isMissing ? MISSING : checks.faultsOf(draft)) {
      const field = origin ? this.context.places.fieldOf(origin) : '';
      find(createFinding({ line, field, name: spec.Name, value: draft.given }, fault), index);
    }
    return { origin, joined, value: value.original, edits: value.edits, text: value.text };
  }

  /** Whether any of the named columns has one of its listed values. */
  private meets(condition: NonNullable<ColumnSpec['RequiredIf']>, drafts: readonly Draft[]): boolean {
    return this.columns.some(
      ({ spec: { Name } }, index) =>
        Object.hasOwn(condition, Name) && condition[Name].includes(drafts[index].value.text),
    );
  }

  private overflow(drafts: Draft[], index: number, line: number): void {
    const { checks, next } = this.columns[index];
    const [from, to] = [drafts[index], drafts[next]];
    const { text } = from.value;
    const cut = checks.lengthFault(text) && breakOf(text, (start) => !checks.lengthFault(start));
    if (!cut) return;
    const moved = new EditedText(text.slice(cut.start) + (to.value.text === '' ? '' : ' '));
    applyWidth(moved, this.columns[next].spec.Width);
    const change = (draft: Draft, start: number, end: number, after: string): void => {
      // A constant's value serves every row, and has no cell of the input.
      if (!draft.origin) draft.value = new EditedText(draft.value.text);
      draft.origin ??= from.origin ?? missingCell(line, 0);
      draft.value.apply([{ start, end, after, kind: 'format', reason: 'overflow' }]);
    };
    change(from, cut.end, text.length, '');
    if (cut.start === text.length) return;
    // What is too long even here is mended in the cell that it came from.
    if (!to.origin) to.given = from.given;
    change(to, 0, 0, moved.text);
  }
}

function draftOf({ spec, sources, reading, steps, constant }: Column, row: Row, edited: EditedCells): Draft {
  if (constant) {
    const { value, fault, order } = constant;
    return { value, fault, order, origin: undefined, joined: undefined, given: value.text };
  }
  const { line, cells } = row;
  const cellAt = (index: number): Cell => cells[index] ?? missingCell(line, index + 1);
  const changed = edited && sources.find((index) => edited.has(index));
  let origin = cellAt(changed ?? sources[0]);
  let { text, stored, reading: furigana } = origin;
  let byHand = changed === undefined ? undefined : edited!.get(changed);
  let joined: WrittenCell['joined'];
  if (sources.length > 1) {
    const { Join = '' } = spec;
    const parts = sources.map(cellAt).filter((cell) => cell.text !== '');
    text = parts.map((cell) => cell.text).join(Join);
    furigana = parts.some((cell) => cell.reading)
      ? parts.map((cell) => cell.reading ?? cell.text).join(Join)
      : undefined;
    stored = sources
      .map((index) => (edited?.has(index) ? undefined : cellAt(index).stored))
      .find((value) => value?.kind === 'error' || value?.kind === 'no-result');
    if (changed === undefined) [origin = origin, joined] = [parts[0], { cells: parts, gap: Join.length }];
    else
      byHand = sources
        .map((index) => edited!.get(index) ?? cellAt(index).text)
        .filter(Boolean)
        .join(Join);
  } else if (byHand !== undefined) {
    stored = undefined;
  }
  const own = reading < 0 ? undefined : (edited?.get(reading) ?? cells[reading]?.text);
  const kana = spec.Reading === undefined ? undefined : own || (byHand === undefined ? furigana : undefined);
  const { value, fault, order } = steps.shape({ text, edited: byHand, stored, reading: kana, line });
  return { value, fault, order, origin, joined, given: byHand ?? text };
}
