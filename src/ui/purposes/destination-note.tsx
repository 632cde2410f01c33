import type { JSX } from 'preact';
import { t } from '../state/language';
import { activeDestination } from '../state/settings';
import { destinationNote, purposeId } from './purposes';

/** What the chosen destination is for, and where its facts come from. The panel beside the grid has little room. */
export function DestinationNote({ inPanel = false }: { inPanel?: boolean }): JSX.Element | null {
  const destination = activeDestination.value;
  const note = destination && destinationNote(destination);
  if (purposeId.value === 'draft' && !inPanel) {
    const columns = destination?.Columns?.map(({ Name }) => Name);
    return <p class="muted">{t('purpose.draft.next', { columns })}</p>;
  }
  if (!note && !destination?.Source) return null;
  const source = destination?.Source && <p>{t('purpose.source', { source: destination.Source })}</p>;
  return (
    <div class="destination-note muted">
      {note && <p>{note}</p>}
      {source && inPanel ? (
        <details class="fold">
          <summary>{t('purpose.source.show')}</summary>
          {source}
        </details>
      ) : (
        source
      )}
    </div>
  );
}
