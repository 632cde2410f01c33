import type { ComponentChildren, JSX } from 'preact';
import { type Edit, needsAttention } from '../../engine/text/edits';
import { sliceWhole } from '../../engine/text/strings';
import type { GridCell } from '../../jobs/grid/types';
import { isAllVisible } from '../components/glyph';
import { Icon } from '../components/icon';
import { t } from '../state/language';
import { CellText } from './cell-text';

/** No column is wider than this many characters, and a cell can hold millions. */
const MAX_DRAWN_UNITS = 400;

export function needsCheck({ findings, edits }: GridCell): boolean {
  return findings.length > 0 || edits.some(({ kind }) => needsAttention(kind));
}

function isByHand({ reason }: Edit): boolean {
  return reason.startsWith('by hand');
}

function Change({
  edit,
  before,
  isRefused,
}: {
  edit: Edit;
  before: string;
  isRefused: boolean;
}): JSX.Element {
  const { kind, after } = edit;
  // A file with such a character is not written, so its stand-in would only hide which one it is.
  const text = after === '' || (isRefused && kind === 'fallback' && !isByHand(edit)) ? before : after;
  const drawn = <CellText text={sliceWhole(text, 0, MAX_DRAWN_UNITS)} isWritten={text === after} />;
  const style = needsAttention(kind) ? 'lost' : kind === 'format' ? 'formatted' : 'replaced';
  return <mark class={style}>{after === '' ? <del>{drawn}</del> : drawn}</mark>;
}

/** The text as it is written. A long one starts shortly before its first change, if that is far in. */
function MarkedText({ cell, room }: { cell: GridCell; room: number }): JSX.Element {
  const { original, edits, findings } = cell;
  const isRefused = findings.some(({ cause }) => cause.code === 'not-held' || cause.code === 'unknown-gaiji');
  const first = (edits.find(({ kind }) => needsAttention(kind)) ?? edits[0])?.start ?? 0;
  const start = first > room ? first - (room >> 1) : 0;
  const end = start + MAX_DRAWN_UNITS;
  const pieces: ComponentChildren[] = start > 0 ? ['…'] : [];
  let at = start;
  for (const edit of edits) {
    if (edit.end < start) continue;
    if (edit.start > end) break;
    if (edit.start > at) pieces.push(<CellText text={sliceWhole(original, at, edit.start)} />);
    pieces.push(<Change edit={edit} before={original.slice(edit.start, edit.end)} isRefused={isRefused} />);
    at = edit.end;
  }
  if (at < Math.min(end, original.length)) pieces.push(<CellText text={sliceWhole(original, at, end)} />);
  return <>{pieces}</>;
}

/** Most cells have nothing to mark. As one element and no component, they take a fraction of the time to draw. */
export function plainContent(cell: GridCell): JSX.Element | undefined {
  const { text, original, edits, findings, sources, listedName } = cell;
  const isUntouched =
    text === original &&
    edits.length + findings.length === 0 &&
    sources.every(({ edited }) => edited === undefined);
  if (!isUntouched || listedName !== undefined || text.length > MAX_DRAWN_UNITS || !isAllVisible(text))
    return undefined;
  return (
    <span class="grid-text user-text" lang="ja" translate={false}>
      {text}
    </span>
  );
}

/** `room` is how many full-width characters the column shows. */
export function CellContent(props: { cell: GridCell; room: number; showsOriginal: boolean }): JSX.Element {
  const { cell, room, showsOriginal } = props;
  const isChanged = cell.text !== cell.original;
  const isEdited = cell.sources.some(({ edited }) => edited !== undefined);
  const excess = cell.findings.map(({ cause }) => cause).find((cause) => cause.code === 'too-many-bytes');
  const state = needsCheck(cell) ? 'check' : isEdited ? 'edited' : isChanged ? 'replaced' : undefined;
  return (
    <>
      <span class="grid-text">
        {state === 'check' && <Icon name="warning" />}
        {excess && <span class="grid-excess">{`${excess.bytes}/${excess.limit}`}</span>}
        <MarkedText cell={cell} room={room} />
        {cell.listedName !== undefined && (
          <span class="muted"> {cell.listedName ?? t('zengin.unlisted')}</span>
        )}
      </span>
      {state && <span class="visually-hidden">{t(`grid.state.${state}`)}</span>}
      {showsOriginal && isChanged && (
        <span class="grid-original">
          {t('grid.originalIs')} <CellText text={sliceWhole(cell.original, 0, MAX_DRAWN_UNITS)} />
        </span>
      )}
    </>
  );
}
