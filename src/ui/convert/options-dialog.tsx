import type { JSX } from 'preact';
import { Dialog } from '../components/dialog';
import { FoldedOptions, OptionField } from '../components/options-form';
import { GaijiTableField } from '../settings/gaiji/table-field';
import { OutputNameField } from '../settings/output-name-field';
import { t } from '../state/language';
import { options } from '../state/settings';
import { isWorkbookFile } from '../workbook/opening';
import { RuleFileField } from './rule-file-field';
import type { Session } from './session';

/** Every option that the top bar lacks. Each applies at once. */
export function OptionsDialog({
  session: { file },
  onClose,
}: {
  session: Session;
  onClose: () => void;
}): JSX.Element {
  const { table, fallbackChosen } = options.value;
  return (
    <Dialog title={t('options.title')} onClose={onClose}>
      <div class="stack wide-dialog">
        <div class="fields">
          <div class="stack">
            <OptionField name="fallback" />
            {table?.columns && !table.zengin && !fallbackChosen && (
              <p class="muted">{t('options.noFallback')}</p>
            )}
            <RuleFileField />
          </div>
          <OutputNameField exampleFile={file.name} />
        </div>
        <FoldedOptions
          GaijiField={GaijiTableField}
          workbooks={isWorkbookFile(file)}
          without={['sheet', 'allSheets', 'key']}
        />
      </div>
    </Dialog>
  );
}
