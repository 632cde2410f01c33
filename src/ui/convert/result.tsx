import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { type Report, verdictOf } from '../../engine/record/report';
import { describeRecords } from '../../locales/bank-file';
import { logName } from '../../settings/output-name';
import { download } from '../../storage/download';
import { Icon } from '../components/icon';
import { Notice } from '../components/notice';
import { onDemand } from '../components/on-demand';
import { shortcut } from '../state/keyboard';
import { encodingLabel, formatSize, t } from '../state/language';
import { paymentsOf } from '../zengin/payments';
import { downloadWorkbookCopy, runJob, type Written } from './download';
import { SaveSettingsButton } from './save-settings';
import type { Session } from './session';

const ChangedRowsDialog = onDemand(async () => (await import('./changed-rows-dialog')).ChangedRowsDialog);

/** What was written, and what the report states once instead of logging it. */
function factsOf({ output, table, fixedWidth, verified, zengin }: Report, size: number): string[] {
  const newline =
    output.newline === 'keep'
      ? t('result.newlinesKept')
      : t('reading.newlines', { styles: output.newline.toUpperCase() });
  return [
    ...(table?.format === 'xlsx'
      ? [t('option.outputFormat.xlsx')]
      : zengin?.written
        ? [describeRecords(zengin.written, { t })]
        : [encodingLabel(output.encoding), t(output.bom ? 'reading.bom' : 'result.noBom'), newline]),
    formatSize(size),
    fixedWidth?.input && t('fixedWidth.read', { widths: fixedWidth.input.map(String) }),
    fixedWidth?.output && t('fixedWidth.written', { widths: fixedWidth.output.map(String) }),
    verified && t('verify.done'),
  ].filter((fact) => typeof fact === 'string');
}

/** She may have gone on while it was being written, and another pass would then describe something else. */
function isOfScreen({ grid }: Session, { options }: Written): boolean {
  return grid.options.value === options;
}

function Outcome({ session, result }: { session: Session; result: Written }): JSX.Element {
  const { report, name, output, log, files } = result;
  const { attention } = verdictOf(report.counts);
  const [listsRows, setListsRows] = useState(false);
  return (
    <Notice tone={attention > 0 ? 'warning' : 'success'}>
      <div>
        <p>
          <strong>{t('result.downloaded', { name })}</strong>{' '}
          {attention > 0 && t('result.attention', { count: attention })}
          {log.size === 0 && t('result.unchanged')}
        </p>
        {paymentsOf(files.length > 1 ? (session.grid.reports.value ?? []) : [report]).map((payments) => (
          <p key={payments}>
            <strong>{payments}</strong>
          </p>
        ))}
        {files.length > 1 && <p>{t('result.files', { count: files.length })}</p>}
        <p class="muted">{factsOf(report, output.size).join(' · ')}</p>
      </div>
      <div class="row notice-actions">
        {log.size > 0 && isOfScreen(session, result) && session.grid.layout.value?.kind !== 'markup' && (
          <button type="button" class="small" onClick={() => setListsRows(true)}>
            {t('changedRows.open')}
          </button>
        )}
        {log.size > 0 && (
          <button
            type="button"
            class="small"
            title={t('result.log.help')}
            onClick={() => download(log, logName(name))}
          >
            <Icon name="download" /> {t('result.log')}
          </button>
        )}
        <SaveSettingsButton session={session} />
        <button
          type="button"
          class="small quiet"
          {...shortcut('save')}
          onClick={() => download(output, name)}
        >
          {t('result.again')}
        </button>
      </div>
      {listsRows && <ChangedRowsDialog session={session} onClose={() => setListsRows(false)} />}
    </Notice>
  );
}

/** What follows the download. */
export function Result({ session }: { session: Session }): JSX.Element {
  const result = runJob.value;
  // The note on Excel comes with the file's first download that needs it, and with no later one.
  const noted = useRef<Written>(undefined);
  if (result?.fragileValue !== undefined) noted.current ??= result;
  return (
    <div class="notices" aria-live="polite">
      {result && <Outcome session={session} result={result} />}
      {result && noted.current === result && isOfScreen(session, result) && (
        <Notice tone="info">
          <p>{t('result.fragile', { value: result.fragileValue })}</p>
          <div class="row notice-actions">
            <button type="button" class="small" onClick={() => void downloadWorkbookCopy(session)}>
              {t('result.fragile.action')}
            </button>
          </div>
        </Notice>
      )}
    </div>
  );
}
