import { computed, type ReadonlySignal, signal } from '@preact/signals';
import type { ConvertOptions } from '../../engine/options';
import { formatLineRanges, type LineRange, parseLineRanges } from '../../engine/text/line-ranges';
import type { HandEdit } from '../../engine/text/table-spec';
import type { Undoable } from './model';

type RowOption = 'skipLines' | 'headerRow';
/** What she chose in the grid holds for as long as the setting under it stays `over`. */
type RowChoices = Readonly<Record<string, { over: string; value: string } | undefined>>;

/** Line numbers mean nothing in another sheet. */
function keyOf(name: RowOption, { sheet, allSheets }: ConvertOptions): string {
  return JSON.stringify([name, sheet, allSheets]);
}

function withLine(ranges: readonly LineRange[], line: number, isAmong: boolean): LineRange[] {
  const others = ranges.flatMap(([first, last]): LineRange[] => [
    [first, Math.min(last, line - 1)],
    [Math.max(first, line + 1), last],
  ]);
  const all: LineRange[] = isAmong ? [...others, [line, line]] : others;
  return all.filter(([first, last]) => first <= last).sort(([a], [b]) => a - b);
}

/** What she corrected in one file, and the steps that take it back. */
export class Corrections {
  readonly edits = signal<readonly HandEdit[]>([]);
  private readonly choices = signal<RowChoices>({});
  private readonly done = signal<readonly Undoable[]>([]);
  private readonly undone = signal<readonly Undoable[]>([]);
  readonly canUndo = computed(() => this.done.value.length > 0);
  readonly canRedo = computed(() => this.undone.value.length > 0);

  /** All but the hand edits, which change without a new scan. */
  readonly options = computed(() => {
    const options = this.given.value;
    if (!options) return undefined;
    const valueOf = (name: RowOption): string => {
      const choice = this.choices.value[keyOf(name, options)];
      return choice?.over === options[name] ? choice.value : options[name];
    };
    return { ...options, skipLines: valueOf('skipLines'), headerRow: valueOf('headerRow') };
  });

  constructor(private readonly given: ReadonlySignal<ConvertOptions | undefined>) {}

  /** `onReplay` follows each undo and redo of this step. */
  setEdits(edits: readonly HandEdit[], onReplay: () => void): void {
    const before = this.edits.value;
    const replay = (value: readonly HandEdit[]) => (): void => {
      this.edits.value = value;
      onReplay();
    };
    this.edits.value = edits;
    this.record({ undo: replay(before), redo: replay(edits) });
  }

  setLeftOut(line: number, isLeftOut: boolean): void {
    const ranges = parseLineRanges('skip-lines', this.options.value?.skipLines ?? '');
    this.choose('skipLines', formatLineRanges(withLine(ranges, line, isLeftOut)));
  }

  choose(name: RowOption, value: string): void {
    const given = this.given.value;
    if (!given || this.options.value?.[name] === value) return;
    const before = this.choices.value;
    const after = (this.choices.value = { ...before, [keyOf(name, given)]: { over: given[name], value } });
    this.record({ undo: () => (this.choices.value = before), redo: () => (this.choices.value = after) });
  }

  record(step: Undoable): void {
    this.done.value = [...this.done.value, step];
    this.undone.value = [];
  }

  replay(way: keyof Undoable): void {
    const [from, to] = way === 'undo' ? [this.done, this.undone] : [this.undone, this.done];
    const step = from.value.at(-1);
    if (!step) return;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, step];
    step[way]();
  }
}
