import type { JSX } from 'preact';
import { version } from '../../../package.json';
import { ProblemNotice } from '../components/notice';
import { DictionaryCredits } from '../dictionary/credits';
import { GaijiTablesSection } from './gaiji/tables-section';
import { t } from '../state/language';
import { DestinationsSection } from './destinations-section';
import { DisplaySection } from './display-section';
import { NamePresetsSection } from './name-presets-section';
import { ProfilesSection } from './profiles-section';
import { storeProblem } from './saved';
import { Section } from './section';
import { TransferSection } from './transfer-section';
import './settings.css';

const STORED = ['settings', 'gaiji', 'history', 'folders', 'app', 'files'] as const;

function AboutSection(): JSX.Element {
  return (
    <Section title={t('settings.about')} lead={t('settings.about.version', { version })}>
      <div class="stack tight">
        <h3>{t('settings.stored')}</h3>
        <ul class="settings-facts">
          {STORED.map((item) => (
            <li key={item}>{t(`settings.stored.${item}`)}</li>
          ))}
        </ul>
        <p class="muted">{t('settings.stored.clear')}</p>
      </div>
      <DictionaryCredits />
    </Section>
  );
}

export function SettingsScreen(): JSX.Element {
  return (
    <div class="settings stack">
      <h1>{t('screen.settings')}</h1>
      {storeProblem.value && <ProblemNotice tone="warning" problem={storeProblem.value} />}
      <ProfilesSection />
      <DestinationsSection />
      <GaijiTablesSection />
      <NamePresetsSection />
      <TransferSection />
      <DisplaySection />
      <AboutSection />
    </div>
  );
}
