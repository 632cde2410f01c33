import type { JSX } from 'preact';
import { ProfilePicker } from '../settings/profile-picker';

/** A screen's heading, with the profile beside it. */
export function Intro({ title, lead, busy }: { title: string; lead: string; busy?: boolean }): JSX.Element {
  return (
    <div class="convert-intro row spread">
      <div>
        <h1>{title}</h1>
        <p class="muted">{lead}</p>
      </div>
      <fieldset class="field" disabled={busy}>
        <ProfilePicker />
      </fieldset>
    </div>
  );
}
