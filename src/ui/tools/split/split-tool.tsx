import { effect, type Signal, signal, untracked } from '@preact/signals';
import type { JSX } from 'preact';
import { parseRowLimit, parseSizeLimit } from '../../../engine/tools/split/part-names';
import { splitExtension } from '../../../settings/output-name';
import { runInWorker } from '../../../workers/bridge';
import type { SplitResult } from '../../../workers/features/split';
import { Field } from '../../components/field';
import { useFileDrop } from '../../components/file-drop';
import { type Column, VirtualTable } from '../../components/virtual-table';
import { formatNumber, t } from '../../state/language';
import { FileInput, ToolInput } from '../shared/file-input';
import { OutputJob, RunPanel } from '../shared/output-job';
import { Warnings } from '../shared/warnings';
import { createRecordOptions, RecordFields } from './record-fields';

const input = new ToolInput();
const rows = signal('');
const size = signal('');
const recordOptions = createRecordOptions();
const job = new OutputJob<SplitResult & { name: string }>();

// A result must not stand beside settings that did not make it.
effect(() => {
  void [input.file.value, input.encoding.value, rows.value, size.value, recordOptions.value];
  untracked(() => job.reset());
});

function run(file: File): Promise<void> {
  return job.run(2 * file.size, async (spoolId, control) => {
    const options = {
      ...recordOptions.value,
      inputEncoding: input.encoding.value,
      rows: rows.value ? parseRowLimit(rows.value, t('split.rows')) : undefined,
      size: size.value ? parseSizeLimit(size.value, t('split.size')) : undefined,
    };
    const result = await runInWorker('split', 'splitFile', { file, options, spoolId }, control);
    return { ...result, name: `${splitExtension(file.name)[0]}_parts.zip` };
  });
}

function LimitField({ name, value }: { name: 'rows' | 'size'; value: Signal<string> }): JSX.Element {
  return (
    <Field label={t(`split.${name}`)} help={t(`split.${name}.help`)}>
      {(control) => (
        <input
          {...control}
          type="text"
          autocomplete="off"
          value={value.value}
          onInput={(event) => (value.value = event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

export function SplitTool(): JSX.Element {
  const file = input.file.value;
  const hasLimit = rows.value !== '' || size.value !== '';
  useFileDrop(([dropped]) => (input.file.value = dropped));
  const columns: Column<SplitResult['parts'][number]>[] = [
    { title: t('tools.file'), width: 120, grow: true, cell: ({ name }) => name },
    { title: t('split.column.rows'), width: 88, numeric: true, cell: (part) => formatNumber(part.rows) },
    { title: t('split.column.bytes'), width: 108, numeric: true, cell: (part) => formatNumber(part.size) },
  ];
  return (
    <>
      <FileInput input={input} />
      <div class="fields">
        <LimitField name="rows" value={rows} />
        <LimitField name="size" value={size} />
      </div>
      <RecordFields options={recordOptions} headerLabel={t('split.header')} />
      {!hasLimit && <p class="muted">{t('split.needsLimit')}</p>}
      <RunPanel job={job} label={t('split.run')} disabled={!file || !hasLimit} onRun={() => void run(file!)}>
        {({ parts, warnings }) => (
          <>
            <Warnings problems={warnings} />
            <p>{t('split.done', { count: parts.length })}</p>
          </>
        )}
      </RunPanel>
      {job.value && (
        <VirtualTable
          label={t('join.parts')}
          rows={job.value.parts}
          columns={columns}
          rowHeight={36}
          maxHeight={300}
        />
      )}
    </>
  );
}
