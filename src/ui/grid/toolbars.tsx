import type { JSX } from 'preact';
import type { RowFilter } from '../../jobs/grid/types';
import { Icon } from '../components/icon';
import { keysLabel } from '../state/keyboard';
import { formatNumber, t } from '../state/language';
import { CellText } from './cell-text';
import { NEXT_FINDING_KEY } from './keys';
import type { GridModel } from './model';

const FILTERS: RowFilter[] = ['check', 'replaced', 'all'];
/** All the rows above a header are read with it. */
const MAX_HEADER_LINE = 1000;

/** Unlike a disabled button, it keeps the focus when its last step is taken. */
function HistoryButton({ model, way }: { model: GridModel; way: 'undo' | 'redo' }): JSX.Element {
  const label = t(`grid.${way}`);
  return (
    <button
      type="button"
      class="small"
      aria-label={label}
      title={`${label} (${keysLabel(way === 'undo' ? 'Z' : 'Y')})`}
      aria-disabled={!model[way === 'undo' ? 'canUndo' : 'canRedo'].value}
      onClick={() => model[way]()}
    >
      <Icon name={way} />
    </button>
  );
}

function LineField({ model }: { model: GridModel }): JSX.Element {
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.ctrlKey || event.metaKey) return;
    const field = event.currentTarget as HTMLInputElement;
    const digits = field.value.normalize('NFKC').replace(/[,\s]/g, '');
    event.preventDefault();
    if (/^\d+$/.test(digits)) void model.goToLine(Number(digits));
    else field.select();
  }
  const label = t('grid.goToLine');
  return (
    <input class="grid-go" inputMode="numeric" aria-label={label} placeholder={label} onKeyDown={onKeyDown} />
  );
}

export function TopBar({ model }: { model: GridModel }): JSX.Element {
  const { filter, search, showsOriginal, summary, view } = model;
  const counts = summary.value?.sheets[view.sheet.value];
  const countOf = { check: counts?.toCheck, replaced: counts?.replaced, all: undefined };
  const hasFailed = model.scan.value.status === 'failed';
  return (
    <div class="grid-bar">
      <div role="group" class="grid-filters" aria-label={t('grid.filters')}>
        {FILTERS.map((name) => (
          <button
            type="button"
            class="small"
            aria-pressed={(hasFailed ? 'all' : filter.value) === name}
            disabled={hasFailed && name !== 'all'}
            onClick={() => (filter.value = name)}
          >
            {t(`grid.filter.${name}`)}
            {countOf[name] !== undefined && <b> {formatNumber(countOf[name])}</b>}
          </button>
        ))}
      </div>
      <input
        type="search"
        class="grid-search"
        aria-label={t('grid.search')}
        placeholder={t('grid.search')}
        value={search.value}
        onInput={(event) => (search.value = event.currentTarget.value)}
      />
      <LineField model={model} />
      <label class="check">
        <input
          type="checkbox"
          checked={showsOriginal.value}
          onChange={(event) => (showsOriginal.value = event.currentTarget.checked)}
        />
        {t('grid.showOriginal')}
      </label>
      <div class="grid-history">
        <HistoryButton model={model} way="undo" />
        <HistoryButton model={model} way="redo" />
      </div>
    </div>
  );
}

export function SheetBar({ model: { view, summary } }: { model: GridModel }): JSX.Element | null {
  const sheets = view.window.value?.sheets ?? [];
  if (sheets.length < 2) return null;
  return (
    <div role="group" class="grid-bar grid-sheets" aria-label={t('grid.sheets')}>
      {sheets.map((name, index) => {
        const { toCheck = 0, replaced = 0 } = summary.value?.sheets[index] ?? {};
        return (
          <button
            type="button"
            class="small"
            aria-pressed={view.sheet.value === index}
            onClick={() => view.showSheet(index)}
          >
            <CellText text={name} />
            {toCheck > 0 && <Icon name="warning" />}
            {toCheck + replaced > 0 && (
              <small>{` ${t(toCheck > 0 ? 'grid.filter.check' : 'grid.filter.replaced')} ${formatNumber(toCheck || replaced)}`}</small>
            )}
          </button>
        );
      })}
    </div>
  );
}

/** Rows to leave out and the header row are named by line, which would hold for every sheet at once. */
function RowActions({ model }: { model: GridModel }): JSX.Element | null {
  const [row, layout] = [model.selected.value?.row, model.layout.value];
  if (!row || !layout) return null;
  if (layout.kind === 'markup') return <span>{t('grid.readOnly')}</span>;
  if (model.view.window.value!.sheets.length > 1) return <span>{t('grid.oneSheetOnly')}</span>;
  const { line, role } = row;
  const isHeader = line === layout.headerLine;
  const canBeHeader =
    layout.kind === 'table' &&
    line <= MAX_HEADER_LINE &&
    role !== 'skipped' &&
    row.cells.some(({ original }) => original.trim() !== '');
  return (
    <>
      {(role === 'data' || role === 'skipped') && (
        <button
          key="leave"
          type="button"
          class="small"
          onClick={() => model.setLeftOut(line, role === 'data')}
        >
          {t(role === 'data' ? 'grid.leaveOut' : 'grid.putBack', { line })}
        </button>
      )}
      {canBeHeader && (
        <button
          key="header"
          type="button"
          class="small"
          onClick={() => model.setHeaderRow(isHeader ? 'none' : String(line))}
        >
          {t(isHeader ? 'grid.noHeader' : 'grid.makeHeader', { line })}
        </button>
      )}
    </>
  );
}

export function BottomBar({ model }: { model: GridModel }): JSX.Element {
  return (
    <div class="grid-bar grid-foot">
      <RowActions model={model} />
      <span id="grid-keys">{t('grid.keys')}</span>
      <button
        type="button"
        class="small"
        aria-keyshortcuts={NEXT_FINDING_KEY}
        disabled={!model.summary.value?.toCheck}
        onClick={() => void model.nextFinding()}
      >
        {t('grid.next', { key: NEXT_FINDING_KEY })}
      </button>
    </div>
  );
}
