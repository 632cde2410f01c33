import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { findEncoding } from '../../engine/codecs/registry';
import { DEFAULT_OPTIONS } from '../../engine/options';
import { type Profile, setupOf } from '../../settings/profile';
import { ProblemNotice } from '../components/notice';
import { ruleSetTitle } from '../rules/dictionary-list';
import { storedDestination } from '../state/destinations';
import { encodingLabel, optionalText, t } from '../state/language';
import { optionsOver } from '../state/settings';
import { deleteProfile, duplicateProfile, renameProfile } from './actions';
import { NameDialog, useAttempt } from './name-dialog';
import { MissingDictionary, NewProfileButton } from './profile-parts';
import { namePresets, pickedProfile, pickProfile, profiles } from './saved';
import { confirmDeletion, Item, Section } from './section';

/** They suit one file, so a profile that holds them has to say so. */
const OF_ONE_FILE = ['sheet', 'allSheets', 'headerRow', 'skipLines', 'skipHidden', 'keepHidden'] as const;

function outline(profile: Profile): string {
  const { chosen, dictionary, namePattern } = setupOf(profile, namePresets.value);
  const destination = storedDestination(chosen.destination ?? '');
  const options = optionsOver(destination, chosen);
  const [from, encoding] = [options.inputEncoding, options.outputEncoding].map((name) =>
    encodingLabel(findEncoding(name)?.name ?? name),
  );
  const ofOneFile = OF_ONE_FILE.filter((key) => options[key] !== DEFAULT_OPTIONS[key]).map((key) => {
    const [label, value] = [t(`option.${key}`), options[key]];
    if (key === 'headerRow' && value === 'none') return `${label}: ${t('common.none')}`;
    return typeof value === 'string' ? `${label}: ${value}` : label;
  });
  return t('profile.outline', {
    from,
    to: optionalText(`destination.${options.destination}`) ?? (options.destination || encoding),
    dictionary: dictionary && ruleSetTitle(dictionary),
    pattern: [...ofOneFile, namePattern].join(' · '),
  });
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
      <NewProfileButton />
      {dialog}
    </Section>
  );
}
