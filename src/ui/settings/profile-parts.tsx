import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { dictionaryOf, type Profile } from '../../settings/profile';
import { Notice, ProblemNotice } from '../components/notice';
import { t } from '../state/language';
import { NameDialog } from './name-dialog';
import { dictionaryNames, usesRuleFile } from './saved';

async function saveProfile(name: string): Promise<void> {
  await (await import('./actions')).saveProfile(name);
}

function NewProfileDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const more = (): JSX.Element => (
    <>
      <p class="muted">{t('profile.holds')}</p>
      {usesRuleFile.value && <Notice tone="warning">{t('profile.ruleFile')}</Notice>}
    </>
  );
  return <NameDialog title={t('profile.new.title')} onSave={saveProfile} onClose={onClose} more={more} />;
}

export function MissingDictionary({ profile }: { profile: Profile }): JSX.Element | null {
  const name = dictionaryOf(profile);
  if (name === undefined || (dictionaryNames.value?.includes(name) ?? true)) return null;
  return (
    <ProblemNotice
      tone="warning"
      problem={{ code: 'profile-dictionary-missing', profile: profile.Name, name }}
    />
  );
}

export function NewProfileButton(): JSX.Element {
  const [naming, setNaming] = useState(false);
  return (
    <div class="row">
      <button type="button" onClick={() => setNaming(true)}>
        {t('profile.new')}
      </button>
      {naming && <NewProfileDialog onClose={() => setNaming(false)} />}
    </div>
  );
}
