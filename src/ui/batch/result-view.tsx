import type { JSX } from 'preact';
import { verdictOf } from '../../engine/record/report';
import type { FileResult } from '../../jobs/batch/results';
import { download } from '../../storage/download';
import { Icon } from '../components/icon';
import { Notice, ProblemNotice } from '../components/notice';
import { type Column, VirtualTable } from '../components/virtual-table';
import { shortcut } from '../state/keyboard';
import { describe, t } from '../state/language';
import { BatchPayments } from '../zengin/payments';
import { ProblemList } from './problem-list';
import { type BatchResult, startBatch } from './running';

const ROW_HEIGHT = 36;

function headline({ results }: BatchResult): { tone: 'info' | 'success' | 'warning'; title: string } {
  const failed = results.withStatus('failed').length;
  const written = results.withStatus('converted');
  const attention = written.reduce((sum, { counts }) => sum + verdictOf(counts!).attention, 0);
  const partial = written.filter(({ sheetsLeftOut }) => sheetsLeftOut).length;
  const troubles = [
    ...(failed > 0 ? [t('problem.batch-failed', { count: failed, list: '' })] : []),
    ...(attention > 0 ? [t('batch.result.attention', { count: attention })] : []),
    ...(partial > 0 ? [t('batch.result.sheetsLeftOut', { count: partial })] : []),
  ];
  const cancelled = results.withStatus('cancelled').length > 0;
  const title = [...(cancelled ? [t('batch.result.cancelled')] : []), ...troubles].join(' ');
  if (troubles.length > 0) return { tone: 'warning', title };
  return cancelled ? { tone: 'info', title } : { tone: 'success', title: t('batch.result.done') };
}

export function ResultNotice({ result }: { result: BatchResult }): JSX.Element {
  const { results, errorList, zip, plan } = result;
  const count = (status: FileResult['status']): number | '' => results.withStatus(status).length || '';
  const totals = {
    converted: count('converted') || 0,
    skipped: count('skipped'),
    failed: count('failed'),
    cancelled: count('cancelled'),
  };
  const place = plan.folder?.name ?? zip?.name;
  return (
    <>
      <Notice {...headline(result)}>
        <p>{t('batch.totals', totals)}</p>
        <BatchPayments files={results.files} />
        {zip && <p>{t('result.downloaded', { name: zip.name })}</p>}
        {plan.folder && totals.converted > 0 && <p>{t('batch.result.folder', { folder: place })}</p>}
        {results.files.some(({ logged }) => logged) && (
          <p>{zip ? t('batch.result.zipLogs', { folder: zip.records }) : t('batch.result.logs')}</p>
        )}
        {totals.converted > 0 && plan.tasks[0].options.verify && <p>{t('verify.done')}</p>}
        {errorList && !errorList.problem && place && (
          <p>
            {t('batch.result.errorList', {
              name: zip ? `${zip.records}/${errorList.name}` : errorList.name,
              place,
            })}
          </p>
        )}
      </Notice>
      {errorList?.problem && (
        <ProblemNotice problem={errorList.problem}>{t('batch.result.errorListUnsaved')}</ProblemNotice>
      )}
    </>
  );
}

function remarkOn({ counts, problem, warnings }: FileResult): string {
  if (problem) return describe(problem);
  if (!counts) return '';
  const { replaced, attention } = verdictOf(counts);
  const verdict =
    attention > 0 ? t('batch.attention', { count: attention }) : t('batch.replaced', { count: replaced });
  return [verdict, ...warnings.map(describe)].join(' · ');
}

function FileTable({ files }: { files: readonly FileResult[] }): JSX.Element {
  const columns: Column<FileResult>[] = [
    { title: t('batch.column.file'), width: 200, cell: ({ input }) => <span title={input}>{input}</span> },
    {
      title: t('batch.column.output'),
      width: 240,
      cell: ({ output, parts = [output] }) => (
        <span title={parts.join('\n')}>{parts.length > 1 ? `${parts[0]} … ${parts.at(-1)}` : output}</span>
      ),
    },
    { title: t('batch.column.status'), width: 100, cell: ({ status }) => t(`batch.status.${status}`) },
    { title: t('batch.column.remark'), width: 200, grow: true, cell: remarkOn },
  ];
  return (
    <details class="fold">
      <summary>{t('batch.result.files')}</summary>
      <div>
        <VirtualTable
          label={t('batch.result.files')}
          rows={files}
          columns={columns}
          rowHeight={ROW_HEIGHT}
          wide
        />
      </div>
    </details>
  );
}

export function ResultTables({ result }: { result: BatchResult }): JSX.Element {
  const { results, errorList, zip } = result;
  const { files } = results;
  return (
    <>
      {(errorList || zip) && (
        <div class="row">
          {errorList && (
            <button type="button" class="small" onClick={() => download(errorList.blob, errorList.name)}>
              <Icon name="download" /> {t('batch.result.downloadErrors')}
            </button>
          )}
          {zip && (
            <button
              type="button"
              class="small"
              {...shortcut('save')}
              onClick={() => download(zip.blob, zip.name)}
            >
              <Icon name="download" /> {t('result.again')}
            </button>
          )}
        </div>
      )}
      <ProblemList
        title={t('batch.result.failures')}
        files={files}
        problemsOf={({ problem }) => (problem ? [problem] : [])}
      />
      <ProblemList title={t('batch.result.warnings')} files={files} problemsOf={({ warnings }) => warnings} />
      <FileTable files={files} />
      <div class="row batch-start">
        <button type="button" onClick={() => void startBatch(result)}>
          {t('batch.rerun')}
        </button>
        <p class="muted">{t(result.plan.folder ? 'batch.rerun.help' : 'batch.rerun.help.zip')}</p>
      </div>
    </>
  );
}
