import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { findEncoding } from '../../engine/codecs/registry';
import { mergeLayers } from '../../settings/option-layers';
import { type Profile, setupOf } from '../../settings/profile';
import { ProblemNotice } from '../components/notice';
import { encodingLabel, t } from '../state/language';
import { deleteProfile, duplicateProfile, renameProfile } from './actions';
import { NameDialog, useAttempt } from './name-dialog';
import { MissingDictionary, NewProfileDialog } from './profile-picker';
import { namePresets, pickedProfile, pickProfile, profiles } from './saved';
import { confirmDeletion, Item, Section } from './section';

function outline(profile: Profile): string {
  const { chosen, dictionary, namePattern } = setupOf(profile, namePresets.value);
  const { options } = mergeLayers([chosen]);
  const [from, to] = [options.inputEncoding, options.outputEncoding].map((name) =>
    encodingLabel(findEncoding(name)?.name ?? name),
  );
  return t('profile.outline', { from, to, dictionary, pattern: namePattern });
}

export function ProfilesSection(): JSX.Element {
  const [dialog, setDialog] = useState<JSX.Element>();
  const [problem, attempt] = useAttempt();
  const close = (): void => setDialog(undefined);
  const askName = (title: string, initialName: string, onSave: (name: string) => Promise<void>): void =>
    setDialog(<NameDialog title={title} initialName={initialName} onSave={onSave} onClose={close} />);
  async function remove(profile: Profile): Promise<void> {
    if (await confirmDeletion(profile.Name, t('profile.delete'))) await attempt(() => deleteProfile(profile));
  }
  return (
    <Section title={t('settings.kind.profiles')} lead={t('profile.lead')}>
      {profiles.value.length > 0 && (
        <ul class="settings-list">
          {profiles.value.map((profile) => (
            <Item
              key={profile.Name}
              name={profile.Name}
              badge={profile === pickedProfile.value ? t('profile.inUse') : undefined}
              detail={outline(profile)}
              actions={[
                [t('profile.use'), () => pickProfile(profile)],
                [
                  t('profile.rename'),
                  () => askName(t('profile.rename'), profile.Name, (name) => renameProfile(profile, name)),
                ],
                [
                  t('profile.duplicate'),
                  () =>
                    askName(t('profile.duplicate'), t('profile.copyName', { name: profile.Name }), (name) =>
                      duplicateProfile(profile, name),
                    ),
                ],
                [t('settings.delete'), () => remove(profile)],
              ]}
            >
              <MissingDictionary profile={profile} />
            </Item>
          ))}
        </ul>
      )}
      {problem && <ProblemNotice problem={problem} />}
      <div class="row">
        <button type="button" onClick={() => setDialog(<NewProfileDialog onClose={close} />)}>
          {t('profile.new')}
        </button>
      </div>
      {dialog}
    </Section>
  );
}
