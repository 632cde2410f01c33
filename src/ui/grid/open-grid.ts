import { computed, effect, type ReadonlySignal, signal, untracked } from '@preact/signals';
import { cellAddress } from '../../engine/text/rows';
import { foldHeader, type HandEdit } from '../../engine/text/table-spec';
import type { GridLayout, RowCounts } from '../../jobs/grid/types';
import { Corrections } from './corrections';
import type { GridModel, GridSettings, GridSummary } from './model';
import { GridView, steady } from './view';

/** An edit that was read from a file may name its cell by header or address. */
function isEditOf(edit: HandEdit, line: number, field: number, { sheet, inputColumns }: GridLayout): boolean {
  if (edit.line !== line || (edit.sheet ?? sheet) !== sheet) return false;
  if (/^\d+$/.test(edit.field)) return Number(edit.field) === field;
  const named = inputColumns.find(({ name }) => name !== '' && foldHeader(name) === foldHeader(edit.field));
  return named ? named.field === field : edit.field === cellAddress(line - 1, field - 1);
}

function summaryOf(names: readonly string[], counts: readonly RowCounts[]): GridSummary {
  const total = (key: keyof RowCounts): number => counts.reduce((sum, own) => sum + own[key], 0);
  return {
    ...{ rows: total('rows'), toCheck: total('toCheck') },
    ...{ withFindings: total('withFindings'), replaced: total('replaced') },
    ...{ heading: total('heading'), markedHeading: total('markedHeading') },
    sheets: counts.map((own, index) => ({ ...own, name: names[index] })),
  };
}

/** Opens a file in a worker of its own. While `settings` is undefined, it waits. */
export function openGrid(file: File, settings: ReadonlySignal<GridSettings | undefined>): GridModel {
  const corrections = new Corrections(computed(() => settings.value?.options));
  const view = new GridView(file);
  const { feed } = view;
  const stops = [
    corrections.edits.subscribe((edits) => feed.setEdits(edits)),
    effect(() => {
      const [given, options] = [settings.value, corrections.options.value];
      untracked(() => {
        view.keep(view.cursor.value?.row);
        if (given && options) feed.load({ rules: () => given.rules(), options });
        else feed.pause();
      });
    }),
  ];

  function editCell(text: string | readonly string[], target = view.selected.value): void {
    const layout = view.layout.value;
    if (!target || !layout) return;
    const { row, cell, columnIndex: column } = target;
    const { line } = row;
    const texts = typeof text === 'string' ? [text] : text;
    let edits = corrections.edits.value;
    for (const [index, { field, original: before }] of cell.sources.entries()) {
      const after = texts[index] ?? '';
      const earlier = edits.find((edit) => isEditOf(edit, line, field, layout));
      if (after === (earlier?.after ?? before)) continue;
      const edit = {
        line,
        field: String(field),
        before,
        after,
        ...(layout.sheet && { sheet: layout.sheet }),
      };
      edits = [...edits.filter((other) => other !== earlier), ...(after === before ? [] : [edit])];
    }
    if (edits === corrections.edits.value) return;
    view.keep(row.index);
    corrections.setEdits(edits, () => {
      const sheet = view.window.value?.sheets.indexOf(layout.sheet) ?? -1;
      if (sheet >= 0) void view.select({ sheet, row: row.index, column }, false);
    });
  }

  /** One at a time, so that each starts from where the last one led. */
  let jumping = Promise.resolve();
  async function jumpToFinding(direction: 1 | -1): Promise<void> {
    const place = await feed.ask((worker) => {
      const cursor = view.cursor.value;
      const from = { sheet: view.sheet.value, row: cursor?.row ?? 0, column: cursor?.column ?? -1 };
      return worker.run('nextToCheck', { from, direction });
    });
    if (place) await view.select(place, true);
  }

  return {
    file,
    view,
    options: computed(() => {
      const options = corrections.options.value;
      return options && { ...options, edits: corrections.edits.value };
    }),
    scan: feed.scan,
    summary: steady(() => {
      const window = view.window.value;
      return feed.scan.value.status === 'done' && window?.counts
        ? summaryOf(window.sheets, window.counts)
        : undefined;
    }),
    reports: feed.reports,
    reportsAreCurrent: feed.reportsAreCurrent,
    beyondJis: feed.beyondJis,
    layout: view.layout,
    selected: view.selected,
    handEdits: corrections.edits,
    canUndo: corrections.canUndo,
    canRedo: corrections.canRedo,
    filter: view.filter,
    search: view.search,
    showsOriginal: signal(false),
    editCell,
    replaceInCell(before, after) {
      const texts = view.selected.value?.cell.sources.map(({ original, edited }) => edited ?? original);
      if (texts && before !== '') editCell(texts.map((text) => text.split(before).join(after)));
    },
    startEditing() {
      const selected = view.selected.value;
      if (!selected?.cell.sources.length) return;
      view.reveal.value = { takesFocus: false };
      view.editing.value = selected;
    },
    setHandEdits(edits) {
      // They may lie in the header, or name their columns by it, and so change more than their rows.
      corrections.setEdits(edits, () => feed.load());
      feed.load();
    },
    setLeftOut: (line, isLeftOut) => corrections.setLeftOut(line, isLeftOut),
    setHeaderRow: (headerRow) => corrections.choose('headerRow', headerRow),
    record: (step) => corrections.record(step),
    undo: () => corrections.replay('undo'),
    redo: () => corrections.replay('redo'),
    nextFinding: (direction = 1) => (jumping = jumping.then(() => jumpToFinding(direction))),
    async goToLine(line, field) {
      const sheet = view.sheet.value;
      const row = await feed.ask((worker) => worker.run('rowAtLine', { sheet, line }));
      const own =
        view.layout.value?.columns.findIndex(({ sources }) => sources.some((one) => one.field === field)) ??
        -1;
      if (row !== undefined)
        await view.select({ sheet, row, column: own < 0 ? (view.cursor.value?.column ?? 0) : own }, true);
    },
    refreshReports: () => feed.refreshReports(),
    restart: () => feed.restart(),
    dispose() {
      for (const stop of stops) stop();
      view.dispose();
    },
  };
}
