import type { JSX } from 'preact';
import { ProblemNotice } from '../components/notice';
import { useAttempt } from '../settings/name-dialog';
import { differences, pickedProfile, pickProfile } from '../settings/saved';
import { optionalText, t } from '../state/language';

/** Says what is not as the picked profile has it, and offers to keep or to drop that. */
export function ProfileStatus(): JSX.Element | null {
  const [problem, attempt] = useAttempt();
  const picked = pickedProfile.value;
  const names = differences.value.map((key) => optionalText(key) ?? key);
  if (!picked || names.length === 0) return null;
  const save = async (): Promise<void> =>
    (await import('../settings/actions')).saveProfile(picked.Name, picked);
  return (
    <>
      <p class="muted">{t('profile.changed', { names })}</p>
      <div class="row">
        <button type="button" class="small" onClick={() => void attempt(save)}>
          {t('profile.update')}
        </button>
        <button type="button" class="small quiet" onClick={() => pickProfile(picked)}>
          {t('profile.revert')}
        </button>
      </div>
      {problem && <ProblemNotice problem={problem} />}
    </>
  );
}
