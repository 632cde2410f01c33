import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Template } from '../../../jobs/template';
import { DESTINATION_VERSION } from '../../../settings/destination';
import { runInWorker } from '../../../workers/bridge';
import { EncodingSelect } from '../../components/encoding-select';
import { Checkbox, Field } from '../../components/field';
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

function namesOf({ firstRow }: Template, hasHeader: boolean): string[] {
  return distinctNames(
    firstRow.map((name, index) => titleOf({ name: hasHeader ? name : '', field: index + 1 })),
  );
}

async function startDraft(template: Template, Header: boolean): Promise<boolean> {
  if (!(await mayDropDraft())) return false;
  const Columns = namesOf(template, Header).map((Name) => ({ Name }));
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
  const [{ file, inputEncoding, header }, setChoices] = useState<{
    file?: File;
    inputEncoding: string;
    header?: boolean;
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
  const template = job.value;
  const hasHeader = header ?? template?.hasHeader ?? true;
  return (
    <FormDialog
      title={t('template.title')}
      action={t('template.use')}
      disabled={!template}
      onSubmit={() => startDraft(template!, hasHeader)}
      onClose={onClose}
    >
      <p>{t('template.lead')}</p>
      <div class="row">
        <FileButton label={t('template.choose')} onFiles={take} />
        {file && <strong>{file.name}</strong>}
      </div>
      <JobStatus job={job} label={t('template.reading')} />
      {file && template?.format.OutputFormat !== 'xlsx' && !job.running && (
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
            onChange={(on) => setChoices({ file: file!, inputEncoding, header: on })}
          />
          <ol class="template-columns" aria-label={t('template.columns')}>
            {namesOf(template, hasHeader).map((name) => (
              <li key={name}>
                <VisibleText text={name} />
              </li>
            ))}
          </ol>
        </>
      )}
    </FormDialog>
  );
}
