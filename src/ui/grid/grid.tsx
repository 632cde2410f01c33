import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { t } from '../state/language';
import { type ColumnMenu, GridTable } from './grid-table';
import { onPageKey, onPaste } from './keys';
import type { GridModel } from './model';
import { BottomBar, SheetBar, TopBar } from './toolbars';
import './grid.css';

/** Why there are no rows, or how far a search is. */
function ViewNote({ model: { view, search, filter, scan } }: { model: GridModel }): JSX.Element {
  const window = view.window.value;
  const isSearch = search.value.trim() !== '';
  let note = '';
  if (!window) note = scan.value.status === 'running' ? t('grid.reading') : '';
  else if (isSearch) {
    const isNew = window.search !== search.value;
    note = t(window.isComplete && !isNew ? 'grid.found' : 'grid.searching', {
      count: isNew ? 0 : window.total,
    });
  } else if (window.total === 0 && window.isComplete) note = t(`grid.none.${filter.value}`);
  return (
    <p class={window?.total ? 'grid-note' : 'grid-note alone'} aria-live="polite">
      {note}
    </p>
  );
}

/** A whole file as it will be written. It fills its parent. */
export function Grid({ model, columnMenu }: { model: GridModel; columnMenu?: ColumnMenu }): JSX.Element {
  const layout = model.layout.value;
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    document.addEventListener('keydown', (event) => onPageKey(event, model), { signal });
    // A browser sends it to where the text selection is, which need not be the grid that has the focus.
    document.addEventListener('paste', (event) => onPaste(event, model), { signal, capture: true });
    return () => listening.abort();
  }, [model]);
  return (
    <div class="data-grid" key={model}>
      <TopBar model={model} />
      <SheetBar model={model} />
      <div class="grid-frame">
        {layout && <GridTable model={model} layout={layout} columnMenu={columnMenu} />}
        <ViewNote model={model} />
      </div>
      <BottomBar model={model} />
    </div>
  );
}
