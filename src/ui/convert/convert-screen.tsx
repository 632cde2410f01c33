import type { JSX } from 'preact';
import { t } from '../state/language';
import { ChangesStep } from './changes-step';
import { InputStep } from './input-step';
import { Intro } from './intro';
import { ResultStep } from './result-step';
import './convert.css';

export function ConvertScreen(): JSX.Element {
  return (
    <div class="convert">
      <Intro title={t('convert.title')} lead={t('convert.lead')} />
      <InputStep />
      <ChangesStep />
      <ResultStep />
    </div>
  );
}
