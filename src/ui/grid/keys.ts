import type { GridModel } from './model';

export const NEXT_FINDING_KEY = 'F8';

/** The keys of the grid itself. `page` is how many rows are in sight. */
export function onGridKey(event: KeyboardEvent, model: GridModel, page: number): void {
  if (event.target !== event.currentTarget || event.altKey) return;
  const { view } = model;
  const { position, column } = view.cursor.value ?? { position: 0, column: 0 };
  const isFar = event.ctrlKey || event.metaKey;
  const step = isFar ? Infinity : 1;
  const target = (
    {
      ArrowUp: [position - step, column],
      ArrowDown: [position + step, column],
      ArrowLeft: [position, column - step],
      ArrowRight: [position, column + step],
      PageUp: [position - page, column],
      PageDown: [position + page, column],
      Home: [isFar ? 0 : position, 0],
      End: [isFar ? Infinity : position, Infinity],
    } as Partial<Record<string, [number, number]>>
  )[event.key];
  if (target) view.moveTo(...target);
  else if (!isFar && (event.key === 'Enter' || event.key === 'F2')) model.startEditing();
  else if (isFar && event.key.toLowerCase() === 'c' && model.selected.value && getSelection()?.isCollapsed)
    void navigator.clipboard?.writeText(model.selected.value.cell.text).catch(() => {});
  else return;
  event.preventDefault();
}

/** One value goes straight into the selected cell. Several cells' worth would have no place, so she is shown the editor. */
export function onPaste(event: ClipboardEvent, model: GridModel): void {
  if (document.activeElement?.role !== 'grid') return;
  event.preventDefault();
  // Excel ends what it copies with a line end.
  const text = event.clipboardData?.getData('text/plain').replace(/\r?\n$/, '');
  if (text && !/[\t\r\n]/.test(text) && model.selected.value?.cell.sources.length === 1) model.editCell(text);
  else model.startEditing();
}

/** The keys that work wherever the focus is, unless a dialog is open. A text field keeps its own undo. */
export function onPageKey(event: KeyboardEvent, model: GridModel): void {
  if (event.defaultPrevented || event.isComposing || event.altKey || document.querySelector('dialog:modal'))
    return;
  const { shiftKey } = event;
  const target = event.target as HTMLElement;
  const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : '';
  const isTyping = target.matches('textarea, input:not([type="checkbox"], [type="radio"])');
  if (event.key === NEXT_FINDING_KEY) {
    // That ends an edit, which may be the answer to this finding.
    if (model.view.editing.value)
      target.closest<HTMLElement>('[role="grid"]')?.focus({ preventScroll: true });
    void model.nextFinding(shiftKey ? -1 : 1);
  } else if (key === 'z' && !isTyping) model[shiftKey ? 'redo' : 'undo']();
  else if (key === 'y' && !isTyping) model.redo();
  // The browser's own search would see only the rows that are drawn.
  else if (key === 'f' && target.closest('.data-grid'))
    document.querySelector<HTMLElement>('.grid-search')?.focus();
  else return;
  event.preventDefault();
}
