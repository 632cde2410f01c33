import type { ConvertOptions } from '../options';
import type { Rule } from '../rules/rule';
import type { Edit } from '../text/edits';
import type { CsvRow } from '../text/rows';
import { type ColumnSpec, foldHeader, listItems, numberedColumns } from '../text/table-spec';
import type { Fitter } from './fit';
import type { Repertoire } from './repertoire';
import { Stages, type ValueContext } from './stages';

type Steps = ConvertOptions['clean'];

const HEADER_CANDIDATES = 50;

/** The stages for each choice of clean-up steps and of rules that are limited to columns. Each is compiled once. */
export class StageSets {
  /** The distinct `Columns` of the rules. */
  readonly scopes: readonly string[];
  private readonly compiled = new Map<string, Stages>();

  constructor(
    private readonly clean: Steps,
    private readonly rules: readonly Rule[],
    private readonly repertoire: Repertoire,
    private readonly fitter: Fitter,
  ) {
    this.scopes = [
      ...new Set(rules.filter((rule) => rule.Enabled && rule.Columns).map(({ Columns }) => Columns!)),
    ];
  }

  /** With every rule, whatever its columns: all that could change anything. */
  get widest(): Stages {
    return this.within(this.scopes);
  }

  /** For text that is in no column. */
  get plain(): Stages {
    return this.within([]);
  }

  /** With the rules of these scopes. `isEdited` is false for a column that the option `fields` leaves out. */
  within(scopes: readonly string[], ownSteps: Steps = [], isEdited = true): Stages {
    const key = JSON.stringify([scopes, ownSteps, isEdited]);
    let stages = this.compiled.get(key);
    if (stages) return stages;
    const applies = ({ Columns }: Rule): boolean => isEdited && (!Columns || scopes.includes(Columns));
    const steps = isEdited ? [...this.clean, ...ownSteps] : ownSteps;
    stages = new Stages(steps, this.rules, this.repertoire, this.fitter, applies);
    this.compiled.set(key, stages);
    return stages;
  }
}

/** Where a rule's `Columns` are in one file. A header that the file lacks names nothing. */
interface Scope {
  columns: string;
  fields: ReadonlySet<number>;
  /** The line of the header, which stays as it is, or 0. */
  headerLine: number;
}

function scopeOf(columns: string, head: readonly CsvRow[]): Scope {
  const items = listItems(columns);
  const names = items.filter((item) => !numberedColumns(item)).map(foldHeader);
  const header = head
    .slice(0, HEADER_CANDIDATES)
    .find(({ cells }) => cells.some((cell) => names.includes(foldHeader(cell))));
  const named =
    header?.cells.flatMap((cell, index) => (names.includes(foldHeader(cell)) ? index + 1 : [])) ?? [];
  return {
    columns,
    fields: new Set([...items.flatMap((item) => numberedColumns(item) ?? []), ...named]),
    headerLine: header?.line ?? 0,
  };
}

/** Chooses the stages for each field of one file. */
export class FieldStages {
  readonly needsWholeValues: boolean;
  private readonly scopes: readonly Scope[];
  private readonly lastHeaderLine: number;
  private readonly byField: Stages[] = [];

  constructor(
    private readonly sets: StageSets,
    head: () => readonly CsvRow[],
  ) {
    const rows = sets.scopes.length > 0 ? head() : [];
    this.scopes = sets.scopes.map((columns) => scopeOf(columns, rows));
    this.lastHeaderLine = Math.max(0, ...this.scopes.map(({ headerLine }) => headerLine));
    this.needsWholeValues = sets.widest.needsWholeValues;
  }

  /** `field` counts from 1. */
  of(field: number, line: number): Stages {
    if (this.scopes.length === 0) return (this.byField[0] ??= this.sets.plain);
    const choose = (): Stages =>
      this.sets.within(
        this.scopes
          .filter(({ fields, headerLine }) => fields.has(field) && line > headerLine)
          .map(({ columns }) => columns),
      );
    return line > this.lastHeaderLine ? (this.byField[field] ??= choose()) : choose();
  }

  /** A rule may name a destination's column by its own name, or by the input's that fill it. */
  ofColumn({ Name, Clean }: ColumnSpec, fields: readonly number[], isEdited: boolean): Stages {
    const scopes = this.scopes.filter(
      (scope) =>
        fields.some((field) => scope.fields.has(field)) ||
        listItems(scope.columns).map(foldHeader).includes(foldHeader(Name)),
    );
    return this.sets.within(
      scopes.map(({ columns }) => columns),
      Clean as Steps | undefined,
      isEdited,
    );
  }

  run(text: string, context: ValueContext): readonly Edit[] {
    return this.of(context.field ?? 0, context.line).run(text, context);
  }
}
