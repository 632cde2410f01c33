import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { withLineEnds } from '../../engine/text/position';
import type { GridCell } from '../../jobs/grid/types';
import { Icon } from '../components/icon';
import { t } from '../state/language';
import { needsCheck } from './cell-content';
import { CellText } from './cell-text';
import type { GridModel } from './model';
import type { SelectedCell } from './selected-cell';

const MAX_EDITOR_LINES = 4;

/** A text area turns every line end into LF, and her cell keeps the kind that it had. */
function withEndsOf(given: string, typed: string): string {
  if (typed === withLineEnds(given, 'lf')) return given;
  return given.includes('\r\n') ? withLineEnds(typed, 'crlf') : typed;
}

/** What the typed text would be written as. */
function Outcome({
  cell,
  typed,
  limit,
}: {
  cell: GridCell;
  typed: string;
  limit: number | undefined;
}): JSX.Element {
  const { bytes, findings, text } = cell;
  return (
    <>
      <strong>
        {limit === undefined ? t('grid.bytes', { count: bytes }) : t('grid.bytesOf', { bytes, limit })}
      </strong>
      {needsCheck(cell) && <Icon name="warning" />}
      {findings.length > 0 ? (
        <span>{t(`finding.${findings[0].cause.code}`, findings[0].cause)}</span>
      ) : (
        text !== typed && (
          <span>
            {t('grid.writtenAs')} <CellText text={text.slice(0, 200)} isWritten />
          </span>
        )
      )}
    </>
  );
}

/** Edits the input's cells behind one cell: a field for each, where columns are joined. */
export function CellEditor({ model, target }: { model: GridModel; target: SelectedCell }): JSX.Element {
  const { view } = model;
  const { row, cell, column, columnIndex } = target;
  const given = cell.sources.map(({ original, edited }) => edited ?? original);
  const typed = useSignal(given.map((text) => withLineEnds(text, 'lf')));
  const outcome = useSignal({ cell, typed: given.join(column.spec?.Join ?? '') });
  const box = useRef<HTMLDivElement>(null);
  const texts = (): string[] => typed.value.map((text, index) => withEndsOf(given[index], text));

  useLayoutEffect(() => {
    const field = box.current!.querySelector('textarea')!;
    field.focus({ preventScroll: true });
    field.setSelectionRange(field.value.length, field.value.length);
    box.current!.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, []);
  useEffect(() => {
    const now = texts();
    // A cell that she has not changed keeps its stored number or date.
    const changed = cell.sources.flatMap(({ field }, index) =>
      now[index] === given[index] ? [] : [[field, now[index]] as const],
    );
    const trial = { sheet: view.sheet.value, row: row.index, texts: new Map(changed) };
    void view.feed
      .ask((worker) => worker.run('tryEdit', trial))
      .then((tried) => {
        const own = tried?.role === 'data' ? tried.cells[columnIndex] : undefined;
        const empty = { ...cell, text: '', bytes: 0, edits: [], findings: [] };
        outcome.value = { cell: own ?? empty, typed: now.join(column.spec?.Join ?? '') };
      });
  }, [typed.value]);

  function close(keeps: boolean): void {
    if (view.editing.value !== target) return;
    view.editing.value = undefined;
    if (keeps) model.editCell(texts(), target);
  }
  function onKeyDown(event: KeyboardEvent, index: number): void {
    const field = event.currentTarget as HTMLTextAreaElement;
    const { key, altKey, shiftKey, ctrlKey, metaKey } = event;
    const leaves = key === 'Tab' && index === (shiftKey ? 0 : given.length - 1);
    if (event.isComposing || ctrlKey || metaKey || (key !== 'Enter' && key !== 'Escape' && !leaves)) return;
    event.preventDefault();
    if (key === 'Enter' && (altKey || shiftKey)) {
      if (model.layout.value?.kind !== 'table') return;
      field.setRangeText('\n', field.selectionStart, field.selectionEnd, 'end');
      typed.value = typed.value.with(index, field.value);
      return;
    }
    close(key !== 'Escape');
    field.closest<HTMLElement>('[role="grid"]')!.focus({ preventScroll: true });
    if (leaves) view.moveTo(view.cursor.value?.position ?? 0, columnIndex + (shiftKey ? -1 : 1));
  }
  function onFocusOut({ relatedTarget }: FocusEvent): void {
    // She may have gone to another window, to look up the right spelling.
    if (document.hasFocus() && !box.current?.contains(relatedTarget as Node | null)) close(true);
  }

  return (
    <div class="grid-editor" ref={box} onFocusOut={onFocusOut}>
      {typed.value.map((text, index) => (
        <textarea
          lang="ja"
          spellcheck={false}
          rows={Math.min(MAX_EDITOR_LINES, text.split('\n').length)}
          aria-label={t('grid.editorOf', {
            line: row.line,
            name: (given.length > 1 ? column.sources[index] : column).name,
          })}
          aria-describedby="grid-outcome"
          value={text}
          onInput={(event) => (typed.value = typed.value.with(index, event.currentTarget.value))}
          onKeyDown={(event) => onKeyDown(event, index)}
        />
      ))}
      <p id="grid-outcome" aria-live="polite" class={needsCheck(outcome.value.cell) ? 'to-check' : undefined}>
        <Outcome {...outcome.value} limit={column.maxBytes} />
      </p>
    </div>
  );
}
