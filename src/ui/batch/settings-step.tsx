import type { JSX } from 'preact';
import { splitPath } from '../../jobs/batch/inputs';
import { FoldedOptions, OptionField, optionsOfGroup } from '../components/options-form';
import { RuleFileField } from '../convert/rule-file-field';
import { Step } from '../convert/step';
import { OutputNameField } from '../settings/output-name-field';
import { t } from '../state/language';
import { chooseOutput, outputFolder } from './choices';
import { FolderButtons, FolderProblem } from './folder-buttons';
import { HAS_PICKERS } from '../saving/pickers';
import { shownPlan } from './planning';

function Destination(): JSX.Element {
  const folder = outputFolder.value;
  return (
    <div class="stack tight">
      <span class="field-label">{t('batch.destination')}</span>
      {folder ? <strong>{folder.name}</strong> : <span>{t('batch.zip')}</span>}
      <div class="row">
        {HAS_PICKERS && <FolderButtons side="batch-output" current={folder} class="small" />}
        {folder && (
          <button type="button" class="small quiet" onClick={() => chooseOutput(undefined)}>
            {t('batch.useZip')}
          </button>
        )}
      </div>
      {!HAS_PICKERS && <p class="muted">{t('batch.noPickers')}</p>}
      <FolderProblem side="batch-output" />
    </div>
  );
}

export function SettingsStep(): JSX.Element {
  const example = shownPlan.value?.tasks[0]?.input.path;
  return (
    <Step number={2} title={t('batch.settings.title')}>
      <div class="fields">
        {optionsOfGroup('main').map((key) => (
          <OptionField key={key} name={key} />
        ))}
      </div>
      <RuleFileField />
      <FoldedOptions workbooks />
      <div class="batch-output">
        <div class="stack tight">
          <OutputNameField exampleFile={example ? splitPath(example)[1] : 'sample.csv'} />
        </div>
        <Destination />
      </div>
    </Step>
  );
}
