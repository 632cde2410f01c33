import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { hasInvalidBytes, hex } from '../../../engine/text/strings';
import type { Cell } from '../../../engine/tools/inspect/cells';
import type { EncodedFile } from '../../../workers/features/inspect';
import { Glyph } from '../../components/glyph';
import { ProblemNotice } from '../../components/notice';
import { encodingLabel, t } from '../../state/language';
import { HexRow } from './hex-row';
import { selection } from './session';
import { useHexWindow } from './use-hex-window';

const ROW_HEIGHT = 48;
const ROWS_IN_VIEW = 10;
/** Browsers cap an element's height, Firefox near 17 million pixels. Past this, a pixel stands for more. */
const MAX_SCROLL = 4_000_000;
const WIDE = matchMedia('(min-width: 760px)');

function useBytesPerRow(): number {
  const [isWide, setWide] = useState(WIDE.matches);
  useEffect(() => {
    const follow = (): void => setWide(WIDE.matches);
    WIDE.addEventListener('change', follow);
    return () => WIDE.removeEventListener('change', follow);
  }, []);
  return isWide ? 16 : 8;
}

function CellDetails({ cell }: { cell: Cell }): JSX.Element {
  if (cell.text === '') return <span>{t('hex.shift')}</span>;
  return (
    <>
      <Glyph text={cell.text} />
      {hasInvalidBytes(cell.text) && <span>{t('hex.invalid')}</span>}
    </>
  );
}

/** Draws only the rows in view. The scroll bar picks the top row; the rows themselves stay in place. */
export function HexView({ shown }: { shown: EncodedFile }): JSX.Element {
  const { size } = shown.file;
  const width = useBytesPerRow();
  const scroller = useRef<HTMLDivElement>(null);
  /** Where we last put the scroll bar, which is too coarse to give the row back. */
  const placedAt = useRef(0);
  const wheelRest = useRef(0);
  const [wantedTop, setTop] = useState(0);
  const rows = Math.min(ROWS_IN_VIEW, Math.ceil(size / width));
  const lastTop = Math.ceil(size / width) - rows;
  const top = Math.min(wantedTop, lastTop);
  const range = Math.min(MAX_SCROLL, lastTop * ROW_HEIGHT);
  const { window, problem } = useHexWindow(shown, top * width, (top + rows) * width);
  const selected = selection.value;
  const cellAt = (at: number): Cell | undefined =>
    window?.cells.find(({ offset, length }) => at >= offset && at < offset + length);
  const current = selected && cellAt(selected.offset);

  function scrollTo(row: number): void {
    const target = Math.max(0, Math.min(lastTop, row));
    setTop(target);
    scroller.current!.scrollTop = lastTop && (target / lastTop) * range;
    placedAt.current = scroller.current!.scrollTop;
  }
  function onScroll(): void {
    const { scrollTop } = scroller.current!;
    if (scrollTop === placedAt.current) return;
    placedAt.current = -1;
    setTop(range && Math.round((scrollTop / range) * lastTop));
  }
  function onWheel(event: WheelEvent): void {
    if (range < MAX_SCROLL || event.ctrlKey) return;
    event.preventDefault();
    wheelRest.current +=
      event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY / ROW_HEIGHT : event.deltaY;
    scrollTo(top + Math.trunc(wheelRest.current));
    wheelRest.current %= 1;
  }
  function onKeyDown(event: KeyboardEvent): void {
    const { offset, length } = current ?? selected ?? { offset: top * width, length: 0 };
    const target = {
      ArrowLeft: offset - 1,
      ArrowRight: offset + length,
      ArrowUp: offset - width,
      ArrowDown: offset + width,
      PageUp: offset - rows * width,
      PageDown: offset + rows * width,
      Home: 0,
      End: size - 1,
    }[event.key];
    if (target === undefined || event.altKey) return;
    event.preventDefault();
    const at = Math.max(0, Math.min(size - 1, target));
    selection.value = cellAt(at) ?? { offset: at, length: 1 };
  }

  useLayoutEffect(() => {
    if (!selected) return scrollTo(0);
    const row = Math.floor(selected.offset / width);
    if (row === top + rows) scrollTo(top + 1);
    else if (row === top - 1) scrollTo(row);
    else if (row < top || row > top + rows) scrollTo(row - 3);
  }, [selected, width, shown.file]);

  return (
    <>
      {problem && <ProblemNotice problem={problem} />}
      <div class="row hex-details" role="status">
        {selected ? (
          <>
            <span>{t('hex.offset', { offset: selected.offset, hex: hex(selected.offset, 1) })}</span>
            {current && <CellDetails cell={current} />}
          </>
        ) : (
          <span class="muted">{t('hex.help')}</span>
        )}
      </div>
      <div
        ref={scroller}
        class="hex-view"
        role="group"
        aria-label={t('inspect.view.bytes')}
        tabIndex={0}
        style={{ height: `${rows * ROW_HEIGHT}px`, '--row-height': `${ROW_HEIGHT}px` }}
        onScroll={onScroll}
        onWheel={onWheel}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: `${rows * ROW_HEIGHT + range}px` }}>
          <div class="hex-rows">
            {Array.from({ length: rows }, (_, row) => (
              <HexRow
                key={row}
                start={(top + row) * width}
                width={width}
                window={window}
                selected={selected}
                onSelect={(span) => (selection.value = span)}
              />
            ))}
          </div>
        </div>
      </div>
      <p class="muted">{t('hex.legend', { encoding: encodingLabel(shown.encoding) })}</p>
    </>
  );
}
