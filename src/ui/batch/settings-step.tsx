import type { JSX } from 'preact';
import { splitPath } from '../../jobs/batch/inputs';
import { Notice } from '../components/notice';
import { onDemand } from '../components/on-demand';
import { FoldedOptions, OptionField, optionsOfGroup, OptionStore } from '../components/options-form';
import { ProfileStatus } from '../convert/profile-status';
import { RuleFileField } from '../convert/rule-file-field';
import { GaijiTableField } from '../settings/gaiji/table-field';
import { DestinationNote } from '../purposes/destination-note';
import { PurposeButtons } from '../purposes/purpose-picker';
import { purposeId } from '../purposes/purposes';
import { OutputNameField } from '../settings/output-name-field';
import { MissingDictionary, NewProfileButton } from '../settings/profile-parts';
import { pickedProfile } from '../settings/saved';
import { t } from '../state/language';
import { batchDate } from '../zengin/state';
import { batchOptions, chooseOutput, outputFolder, setBatchOption } from './choices';
import { FolderButtons, FolderProblem } from './folder-buttons';
import { HAS_PICKERS } from '../saving/pickers';
import { shownPlan } from './planning';
import { Step } from './step';

const OfficeForm = onDemand(async () => (await import('../zengin/office-form')).OfficeForm);

const STORE = { read: () => batchOptions.value, set: setBatchOption };

function SavePlace(): JSX.Element {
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
  const { table, fallbackChosen } = batchOptions.value;
  const example = shownPlan.value?.tasks[0]?.input.path;
  return (
    <Step number={2} title={t('batch.settings.title')}>
      <PurposeButtons compact without={['repair']} />
      {purposeId.value === 'repair' && <Notice tone="warning">{t('batch.noRepair')}</Notice>}
      <DestinationNote />
      {table?.zengin && <OfficeForm date={batchDate} />}
      <OptionStore.Provider value={STORE}>
        <div class="fields">
          {optionsOfGroup('main')
            .filter((key) => key === 'inputEncoding' || batchOptions.value.outputFormat !== 'xlsx')
            .map((key) => (
              <OptionField key={key} name={key} />
            ))}
        </div>
        {table?.columns && !table.zengin && !fallbackChosen && <p class="muted">{t('options.noFallback')}</p>}
        <RuleFileField />
        <FoldedOptions GaijiField={GaijiTableField} workbooks without={['key']} />
      </OptionStore.Provider>
      {pickedProfile.value && <MissingDictionary profile={pickedProfile.value} />}
      <ProfileStatus />
      <NewProfileButton />
      <div class="batch-output">
        <div class="stack tight">
          <OutputNameField exampleFile={example ? splitPath(example)[1] : 'sample.csv'} />
        </div>
        <SavePlace />
      </div>
    </Step>
  );
}
