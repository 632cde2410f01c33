import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { EncodingSelect } from '../components/encoding-select';
import { Field } from '../components/field';
import { FileButton } from '../components/file-drop';
import { Icon } from '../components/icon';
import { onDemand } from '../components/on-demand';
import { InputEncodingField } from '../detect/encoding-question';
import { openFile } from '../detect/open-file';
import { PurposeSelect } from '../purposes/purpose-picker';
import { choosePurpose, purposeId } from '../purposes/purposes';
import { formatSize, t } from '../state/language';
import { options, setOption } from '../state/settings';
import { isWorkbookFile } from '../workbook/opening';
import { countChangedOptions } from './changed-options';
import type { Session } from './session';
import { SheetPicker } from './sheet-picker';
import { takeFiles } from './take-files';

const OptionsDialog = onDemand(async () => (await import('./options-dialog')).OptionsDialog);

/** A workbook has no encoding to choose, so choosing one asks for text again. */
function chooseOutputEncoding(name: string): void {
  batch(() => {
    if (purposeId.peek() === 'excel') choosePurpose('encoding');
    if (options.peek().outputFormat === 'xlsx') setOption('outputFormat', 'text');
    setOption('outputEncoding', name);
  });
}

function OutputEncodingField(): JSX.Element {
  const { outputEncoding, outputFormat } = options.value;
  return (
    <Field label={t('option.outputEncoding')}>
      {(control) => (
        <EncodingSelect
          {...control}
          value={outputFormat === 'xlsx' ? '' : outputEncoding}
          placeholder={t('option.outputFormat.xlsx')}
          onChange={chooseOutputEncoding}
        />
      )}
    </Field>
  );
}

/** The file, how it is read, and what it is for. */
export function TopBar({ session }: { session: Session }): JSX.Element {
  const { file } = session;
  const [showsOptions, setShowsOptions] = useState(false);
  const changed = countChangedOptions();
  return (
    <>
      <div class="top-settings">
        <div class="open-file">
          <h1 title={`${file.name} (${formatSize(file.size)})`}>
            <Icon name="file" /> {file.name}
          </h1>
          <div>
            <FileButton class="link" label={t('input.choose')} shortcut="open" multiple onFiles={takeFiles} />
            <button type="button" class="link" onClick={() => void openFile(undefined)}>
              {t('input.close')}
            </button>
          </div>
        </div>
        {isWorkbookFile(file) ? <SheetPicker session={session} /> : <InputEncodingField />}
        <span class="top-arrow" aria-hidden="true">
          →
        </span>
        <PurposeSelect />
        <OutputEncodingField />
        <button type="button" class="small more-options" onClick={() => setShowsOptions(true)}>
          {t('options.title')}{' '}
          {changed > 0 && <span class="badge">{t('options.changed', { count: changed })}</span>}
        </button>
      </div>
      {showsOptions && <OptionsDialog session={session} onClose={() => setShowsOptions(false)} />}
    </>
  );
}
