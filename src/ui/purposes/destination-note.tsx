import type { JSX } from 'preact';
import { t } from '../state/language';
import { activeDestination } from '../state/settings';
import { destinationNote } from './purposes';

/** What the chosen destination is for, and where its facts come from. */
export function DestinationNote(): JSX.Element | null {
  const destination = activeDestination.value;
  const note = destination && destinationNote(destination);
  if (!note && !destination?.Source) return null;
  return (
    <div class="destination-note muted">
      {note && <p>{note}</p>}
      {destination?.Source && <p>{t('purpose.source', { source: destination.Source })}</p>}
    </div>
  );
}
