import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { DEFAULT_OPTIONS } from '../../engine/options';
import { findNamed } from '../../settings/named';
import { Checkbox } from '../components/field';
import { Notice } from '../components/notice';
import { FILE_OPTIONS, type FileOption, isFileOption } from '../detect/open-file';
import { NameDialog } from '../settings/name-dialog';
import { pickedProfile, profiles, usesRuleFile } from '../settings/saved';
import { draftDestination } from '../state/destinations';
import { encodingLabel, t } from '../state/language';
import { chosenOptions } from '../state/settings';
import { saveDraft } from './columns/draft';
import { screenOptions, type Session } from './session';

function labelOf(key: FileOption, value: string | boolean): string {
  if (typeof value === 'boolean') return t(`option.${key}`);
  return `${t(`option.${key}`)}: ${key === 'inputEncoding' ? encodingLabel(value) : value}`;
}

function SaveSettingsDialog({ session, onClose }: { session: Session; onClose: () => void }): JSX.Element {
  const current = session.grid.options.value ?? screenOptions.value;
  const picked = pickedProfile.value;
  const offered = FILE_OPTIONS.filter((key) => current[key] !== DEFAULT_OPTIONS[key]);
  const [kept, setKept] = useState(
    offered.filter((key) => picked && chosenOptions.value[key] === current[key]),
  );

  async function save(name: string): Promise<void> {
    const { saveProfile } = await import('../settings/actions');
    if (draftDestination.peek()) await saveDraft(name);
    const shared = Object.entries(chosenOptions.peek()).filter(([key]) => !isFileOption(key));
    chosenOptions.value = Object.fromEntries([...shared, ...kept.map((key) => [key, current[key]] as const)]);
    await saveProfile(name, findNamed(profiles.peek(), name));
  }
  const more = (name: string): JSX.Element => (
    <>
      <p class="muted">{t('saveSettings.holds')}</p>
      {findNamed(profiles.value, name) && <Notice tone="info">{t('saveSettings.replaces', { name })}</Notice>}
      {offered.length > 0 && (
        <fieldset class="field">
          <legend class="field-label">{t('saveSettings.ofFile')}</legend>
          {offered.map((key) => (
            <Checkbox
              key={key}
              label={labelOf(key, current[key])}
              checked={kept.includes(key)}
              onChange={(on) => setKept(on ? [...kept, key] : kept.filter((other) => other !== key))}
            />
          ))}
        </fieldset>
      )}
      {session.ownRules.value.length > 0 && <Notice tone="warning">{t('saveSettings.ownRules')}</Notice>}
      {usesRuleFile.value && <Notice tone="warning">{t('profile.ruleFile')}</Notice>}
    </>
  );
  return (
    <NameDialog
      title={t('saveSettings.title')}
      initialName={picked?.Name ?? ''}
      onSave={save}
      onClose={onClose}
      more={more}
    />
  );
}

/** Makes a purpose of what she has set up, so that next time is one drop and one click. */
export function SaveSettingsButton({ session }: { session: Session }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" class="small" onClick={() => setOpen(true)}>
        {t('saveSettings.open')}
      </button>
      {isOpen && <SaveSettingsDialog session={session} onClose={() => setOpen(false)} />}
    </>
  );
}
