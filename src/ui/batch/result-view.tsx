import type { JSX } from 'preact';
import { verdictOf } from '../../engine/record/report';
import type { Problem } from '../../engine/problems/problem';
import type { FileResult } from '../../jobs/batch/results';
import { download } from '../../storage/download';
import { Icon } from '../components/icon';
import { Notice, ProblemNotice } from '../components/notice';
import { type Column, VirtualTable } from '../components/virtual-table';
import { shortcut } from '../state/keyboard';
import { describe, t } from '../state/language';
import { type BatchResult, startBatch } from './running';
import { SummaryTable } from './summary-table';

const MAX_LISTED_PROBLEMS = 20;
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
        {zip && <p>{t('result.downloaded', { name: zip.name })}</p>}
        {plan.folder && totals.converted > 0 && <p>{t('batch.result.folder', { folder: place })}</p>}
        {results.files.some(({ logged }) => logged) && <p>{t('batch.result.logs')}</p>}
        {totals.converted > 0 && plan.tasks[0].options.verify && <p>{t('verify.done')}</p>}
        {errorList && !errorList.problem && place && (
          <p>{t('batch.result.errorList', { name: errorList.name, place })}</p>
        )}
      </Notice>
      {errorList?.problem && (
        <ProblemNotice problem={errorList.problem}>{t('batch.result.errorListUnsaved')}</ProblemNotice>
      )}
    </>
  );
}

function ProblemList({
  title,
  rows,
}: {
  title: string;
  rows: [file: string, Problem][];
}): JSX.Element | null {
  if (rows.length === 0) return null;
  const more = rows.length - MAX_LISTED_PROBLEMS;
  return (
    <div class="stack tight">
      <h3>{title}</h3>
      <ul class="batch-problems" aria-label={title}>
        {rows.slice(0, MAX_LISTED_PROBLEMS).map(([file, problem], index) => (
          <li key={index}>
            <strong>{file}</strong>: {describe(problem)}
          </li>
        ))}
      </ul>
      {more > 0 && <p class="muted">{t('batch.result.more', { count: more })}</p>}
    </div>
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
      cell: ({ output }) => <span title={output}>{output}</span>,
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
        rows={files.flatMap(({ input, problem }): [string, Problem][] => (problem ? [[input, problem]] : []))}
      />
      <ProblemList
        title={t('batch.result.warnings')}
        rows={files.flatMap(({ input, warnings }) =>
          warnings.map((warning): [string, Problem] => [input, warning]),
        )}
      />
      <FileTable files={files} />
      {result.summary.length > 0 && <SummaryTable result={result} />}
      <div class="row batch-start">
        <button type="button" onClick={() => void startBatch(result)}>
          {t('batch.rerun')}
        </button>
        <p class="muted">{t(result.plan.folder ? 'batch.rerun.help' : 'batch.rerun.help.zip')}</p>
      </div>
    </>
  );
}
