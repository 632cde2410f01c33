import type { JSX } from 'preact';
import { runInWorker } from '../../workers/bridge';
import type { OpenedBook } from '../../workers/features/workbook';
import { Checkbox, Field } from '../components/field';
import { InputEncodingField } from '../detect/encoding-question';
import { fileOptions, setFileOption } from '../detect/open-file';
import { t } from '../state/language';
import { needsPassword, withPassword } from '../workbook/opening';
import type { Session } from './session';
import { useJob } from './use-job';

/** Other problems are about the encoding, where the file is text or older than Excel 97. */
const ABOUT_THE_WORKBOOK = /^workbook-(?!invalid-text)/;

export function SheetPicker({ session: { file, grid } }: { session: Session }): JSX.Element | null {
  const { sheet, allSheets, inputEncoding } = fileOptions.value;
  const scan = grid.scan.value;
  const isLocked = scan.status === 'failed' && needsPassword(scan.problem);
  const list = useJob<OpenedBook>(
    (control) => withPassword(file, () => runInWorker('workbook', 'open', { file, inputEncoding }, control)),
    [file, inputEncoding, isLocked],
  );
  // The grid stops at the same problem, which is put into words there.
  const listing = list.state.value;
  if (listing.status === 'failed')
    return ABOUT_THE_WORKBOOK.test(listing.problem.code) ? null : <InputEncodingField />;
  if (!list.value) return isLocked ? null : <p class="muted">{t('workbook.opening')}</p>;

  const { sheets, encoding } = list.value;
  const chosen = sheet || (sheets.find(({ hidden }) => !hidden) ?? sheets[0]).name;
  return (
    <>
      {encoding && <InputEncodingField />}
      <div class="sheet-choice">
        <Field label={t('option.sheet')}>
          {(control) => (
            <select
              {...control}
              value={allSheets ? '' : chosen}
              disabled={allSheets}
              onChange={(event) => setFileOption('sheet', event.currentTarget.value)}
            >
              {allSheets && <option value="">{t('workbook.allSheets')}</option>}
              {sheets.map(({ name, hidden }) => (
                <option key={name} value={name}>
                  {hidden ? t('workbook.hiddenSheet', { sheet: name }) : name}
                </option>
              ))}
            </select>
          )}
        </Field>
        {(allSheets || sheets.length > 1) && (
          <Checkbox
            label={t('option.allSheets')}
            checked={allSheets}
            onChange={(on) => setFileOption('allSheets', on)}
          />
        )}
      </div>
    </>
  );
}
