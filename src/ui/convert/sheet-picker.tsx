import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { SheetHead } from '../../engine/workbook/sheet-head';
import { runInWorker } from '../../workers/bridge';
import type { OpenedBook } from '../../workers/features/workbook';
import { Field } from '../components/field';
import { Notice } from '../components/notice';
import { OptionField, optionsOfGroup } from '../components/options-form';
import { InputEncodingField } from '../detect/encoding-question';
import { inputEncoding } from '../detect/question';
import { askForPassword, needsPassword, withPassword } from '../workbook/opening';
import { Job } from '../state/job';
import { t } from '../state/language';
import { options, setOption } from '../state/settings';
import { SheetGrid } from '../workbook/sheet-grid';
import '../workbook/workbook.css';
import { previewJob, startPreview } from './session';

/** Other problems are about the encoding, where the file is text or older than Excel 97. */
const ABOUT_THE_WORKBOOK = /^workbook-(?!invalid-text)/;

/** A job that starts again whenever `inputs` change, once `ready` has been true. */
function useJob<Value>(
  work: Parameters<Job<Value>['start']>[0],
  inputs: unknown[],
  ready = true,
): Job<Value> {
  const job = useMemo(() => new Job<Value>(), inputs);
  useEffect(() => () => job.reset(), [job]);
  useEffect(() => {
    if (ready && job.state.peek().status === 'idle') void job.start(work);
  }, [job, ready]);
  return job;
}

export function SheetPicker({ file }: { file: File }): JSX.Element {
  const current = options.value;
  const { sheet, cells, skipHidden, fillMerged, allSheets } = current;
  const [missing, setMissing] = useState<{ file: File; sheet: string }>();
  const [unlocks, setUnlocks] = useState(0);
  const encoding = inputEncoding.value;
  const list = useJob<OpenedBook>(
    (control) =>
      withPassword(file, () => runInWorker('workbook', 'open', { file, inputEncoding: encoding }, control)),
    [file, encoding, unlocks],
  );
  const sheets = list.value?.sheets;
  const isStale = sheets !== undefined && sheet !== '' && !sheets.some(({ name }) => name === sheet);
  const readHead: Parameters<Job<SheetHead>['start']>[0] = (control) =>
    runInWorker('workbook', 'head', { file, options: { ...current, inputEncoding: encoding } }, control);
  const headInputs = [file, encoding, unlocks, sheet, cells, skipHidden, fillMerged];
  // A large sheet's first rows come at once. Its size waits for the preview, whose worker then knows it.
  const top = useJob(readHead, headInputs, sheets !== undefined);
  const previewEnded = !['idle', 'running'].includes(previewJob.state.value.status);
  const isUncounted = top.value !== undefined && top.value.totalRows === undefined;
  const counted = useJob(readHead, headInputs, previewEnded && isUncounted);
  const grid = counted.value ? counted : top;

  // The name comes from an earlier file or from a profile.
  useEffect(() => {
    if (!isStale) return;
    setMissing({ file, sheet });
    setOption('sheet', '');
  }, [isStale, file, sheet]);

  async function unlock(): Promise<void> {
    if (!(await askForPassword(file))) return;
    startPreview();
    setUnlocks(unlocks + 1);
  }

  // The preview stops at the same problem, and puts it into words.
  const listing = list.state.value;
  if (listing.status === 'failed')
    return (
      <div class="stack">
        <p class="muted">{t('workbook.unreadable')}</p>
        {needsPassword(listing.problem) ? (
          <div class="row">
            <button type="button" class="primary" onClick={() => void unlock()}>
              {t('password.enter')}
            </button>
          </div>
        ) : (
          !ABOUT_THE_WORKBOOK.test(listing.problem.code) && <InputEncodingField />
        )}
      </div>
    );
  if (!sheets) return <p class="muted">{t('workbook.opening')}</p>;

  const shown = (isStale ? '' : sheet) || (sheets.find(({ hidden }) => !hidden) ?? sheets[0]).name;
  const report = previewJob.value?.report.workbook;
  return (
    <div class="stack sheet-picker">
      <div class="fields">
        <Field
          label={t('option.sheet')}
          help={t(allSheets ? 'workbook.sheet.all' : 'workbook.sheet.single', { count: sheets.length })}
        >
          {(control) => (
            <select
              {...control}
              value={shown}
              onChange={(event) => setOption('sheet', event.currentTarget.value)}
            >
              {sheets.map(({ name, hidden }) => (
                <option key={name} value={name}>
                  {hidden ? t('workbook.hiddenSheet', { sheet: name }) : name}
                </option>
              ))}
            </select>
          )}
        </Field>
        <OptionField name="cells" />
        {list.value?.encoding && <InputEncodingField />}
      </div>
      <div class="fields">
        {optionsOfGroup('workbook')
          .filter((key) => key !== 'sheet' && key !== 'cells')
          .filter((key) => key !== 'allSheets' || allSheets || sheets.length > 1)
          .map((key) => (
            <OptionField key={key} name={key} />
          ))}
      </div>
      <div role="status">
        {missing?.file === file && sheet === '' && (
          <Notice tone="info">{t('workbook.sheetMissing', { missing: missing.sheet, sheet: shown })}</Notice>
        )}
      </div>
      {grid.value ? (
        <SheetGrid head={grid.value} />
      ) : (
        <p class="muted">
          {t(grid.state.value.status === 'failed' ? 'workbook.unreadable' : 'workbook.opening')}
        </p>
      )}
      {report?.hiddenSkipped && report.hiddenRows + report.hiddenColumns > 0 && (
        <p class="muted">
          {t('workbook.skipped', { rows: report.hiddenRows, columns: report.hiddenColumns })}
        </p>
      )}
    </div>
  );
}
