import type { JSX } from 'preact';
import { ProfilePicker } from '../settings/profile-picker';
import { t } from '../state/language';
import { ChangesStep } from './changes-step';
import { InputStep } from './input-step';
import { ResultStep } from './result-step';
import './convert.css';

export function ConvertScreen(): JSX.Element {
  return (
    <div class="convert">
      <div class="convert-intro">
        <h1>{t('convert.title')}</h1>
        <p class="muted">{t('convert.lead')}</p>
      </div>
      <ProfilePicker />
      <InputStep />
      <ChangesStep />
      <ResultStep />
    </div>
  );
}
