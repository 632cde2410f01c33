import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Template } from '../../../jobs/template';
import { DESTINATION_VERSION } from '../../../settings/destination';
import { runInWorker } from '../../../workers/bridge';
import { EncodingSelect } from '../../components/encoding-select';
import { Checkbox, Field, SelectField } from '../../components/field';
import { FileButton, useFileDrop } from '../../components/file-drop';
import { VisibleText } from '../../components/glyph';
import { JobStatus } from '../../components/job-status';
import { Notice } from '../../components/notice';
import { chooseDraft, mayDropDraft } from '../../purposes/purposes';
import { FormDialog } from '../../rules/form-dialog';
import { t } from '../../state/language';
import { withPassword } from '../../workbook/opening';
import { useJob } from '../use-job';
import './columns.css';
import { distinctNames, titleOf } from './input-columns';

const MAX_SHOWN_UNITS = 60;

/** Excel writes a delimiter for every column that was ever used, and those are none of the receiver's. */
function cellsOf({ rows }: Template, first: number, hasHeader: boolean): string[] {
  const used = rows.slice(first).map(({ cells }) => cells.findLastIndex(Boolean) + 1);
  return hasHeader ? rows[first].cells.slice(0, Math.max(...used)) : rows[first].cells.map(() => '');
}

async function startDraft(template: Template, names: readonly string[], Header: boolean): Promise<boolean> {
  if (!(await mayDropDraft())) return false;
  const Columns = names.map((Name) => ({ Name }));
  chooseDraft({ FormatVersion: DESTINATION_VERSION, Name: '', ...template.format, Header, Columns });
  return true;
}

function formatFacts({ format: { OutputDelimiter, Quote, Newline } }: Template): string {
  return [
    t('reading.delimiter', { delimiter: OutputDelimiter === 'tab' ? 'TAB' : OutputDelimiter }),
    `${t('option.quote')}: ${t(`option.quote.${Quote!}`)}`,
    t('reading.newlines', { styles: Newline!.toUpperCase() }),
  ].join(' · ');
}

/** A first draft of a destination, from a file that the receiver once accepted or from its blank template. */
export function TemplateDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [{ file, inputEncoding, header, row }, setChoices] = useState<{
    file?: File;
    inputEncoding: string;
    header?: boolean;
    row?: number;
  }>({
    inputEncoding: 'auto',
  });
  const take = ([chosen]: File[]): void => setChoices({ file: chosen, inputEncoding: 'auto' });
  useFileDrop(take);
  const job = useJob(
    (control) =>
      withPassword(file!, () => runInWorker('convert', 'template', { file: file!, inputEncoding }, control)),
    [file, inputEncoding],
    { ready: file !== undefined },
  );
  const template = job.value?.rows.length ? job.value : undefined;
  const hasHeader = header ?? template?.hasHeader ?? true;
  const first = row ?? template?.first ?? 0;
  const cells = template ? cellsOf(template, first, hasHeader) : [];
  const names = distinctNames(cells.map((name, index) => titleOf({ name, field: index + 1 })));
  const madeUp = hasHeader ? names.filter((name, index) => name !== cells[index]) : [];
  const leftOut = template ? template.rows[first].cells.length - cells.length : 0;
  return (
    <FormDialog
      title={t('template.title')}
      action={t('template.use')}
      disabled={!template}
      onSubmit={() => startDraft(template!, names, hasHeader)}
      onClose={onClose}
    >
      <p>{t('template.lead')}</p>
      <div class="row">
        <FileButton label={t('template.choose')} onFiles={take} />
        {file && <strong>{file.name}</strong>}
      </div>
      <JobStatus job={job} label={t('template.reading')} />
      {job.value && !template && <Notice tone="error">{t('template.empty')}</Notice>}
      {file && template?.format.OutputFormat !== 'xlsx' && !job.running && job.value === template && (
        <Field label={t('template.encoding')} help={template && formatFacts(template)}>
          {(control) => (
            <EncodingSelect
              {...control}
              value={template?.format.OutputEncoding ?? inputEncoding}
              onChange={(name) => setChoices({ file, inputEncoding: name })}
            />
          )}
        </Field>
      )}
      {template && !template.isCertain && <Notice tone="warning">{t('template.uncertain')}</Notice>}
      {template && (
        <>
          <Checkbox
            label={t('template.header')}
            checked={hasHeader}
            onChange={(on) => setChoices({ file: file!, inputEncoding, row: first, header: on })}
          />
          {hasHeader && template.rows.length > 1 && (
            <SelectField
              label={t('option.headerRow')}
              value={String(first)}
              values={Object.keys(template.rows)}
              labelOf={(index) => {
                const { line, cells: own } = template.rows[Number(index)];
                return t('template.row', {
                  line,
                  text: own.filter(Boolean).join(', ').slice(0, MAX_SHOWN_UNITS),
                });
              }}
              onChange={(index) =>
                setChoices({ file: file!, inputEncoding, row: Number(index), header: true })
              }
            />
          )}
          <ol class="template-columns" aria-label={t('template.columns')}>
            {names.map((name) => (
              <li key={name}>
                <VisibleText text={name} />
              </li>
            ))}
          </ol>
          {leftOut > 0 && <p class="muted">{t('template.leftOut', { count: leftOut })}</p>}
          {madeUp.length > 0 && <Notice tone="warning">{t('template.madeUp', { names: madeUp })}</Notice>}
          {names.length === 1 && <Notice tone="warning">{t('template.oneColumn')}</Notice>}
        </>
      )}
    </FormDialog>
  );
}
