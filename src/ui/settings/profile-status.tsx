import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { dictionaryOf, type Profile } from '../../settings/profile';
import { Notice, ProblemNotice } from '../components/notice';
import { optionalText, t } from '../state/language';
import { NameDialog, useAttempt } from './name-dialog';
import { dictionaryNames, differences, pickedProfile, pickProfile, usesRuleFile } from './saved';
import './pickers.css';

async function saveProfile(name: string, over?: Profile): Promise<void> {
  await (await import('./actions')).saveProfile(name, over);
}

export function NewProfileDialog({ onClose }: { onClose: () => void }): JSX.Element {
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

/** How the settings differ from the picked profile, and the ways to keep them. */
export function ProfileStatus(): JSX.Element {
  const saveAsNew = useRef<HTMLButtonElement>(null);
  const [naming, setNaming] = useState(false);
  const [problem, attempt] = useAttempt();
  const picked = pickedProfile.value;
  const changed = differences.value.map((key) => optionalText(key) ?? key);
  /** The button goes away once it has done its work, and the focus must not go with it. */
  const settleButton = (label: string, work: () => unknown): JSX.Element => (
    <button
      type="button"
      class="small quiet"
      onClick={() => {
        saveAsNew.current?.focus();
        void attempt(() => Promise.resolve(work()));
      }}
    >
      {label}
    </button>
  );
  return (
    <div class="profile-status stack tight">
      <div class="row">
        {picked && changed.length > 0 && (
          <>
            <span class="badge warning">{t('profile.changed', { names: changed })}</span>
            {settleButton(t('profile.update'), () => saveProfile(picked.Name, picked))}
            {settleButton(t('profile.revert'), () => pickProfile(picked))}
          </>
        )}
        <button ref={saveAsNew} type="button" class="small" onClick={() => setNaming(true)}>
          {t('profile.new')}
        </button>
      </div>
      {picked && usesRuleFile.value && <p class="muted">{t('profile.ruleFile')}</p>}
      {picked && <MissingDictionary profile={picked} />}
      {problem && <ProblemNotice problem={problem} />}
      {naming && <NewProfileDialog onClose={() => setNaming(false)} />}
    </div>
  );
}
