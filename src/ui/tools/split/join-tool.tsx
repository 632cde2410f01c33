import { effect, signal, untracked } from '@preact/signals';
import type { JSX } from 'preact';
import type { JoinReport } from '../../../engine/tools/split/join';
import { nameWithoutNumber } from '../../../engine/tools/split/part-names';
import { splitExtension } from '../../../settings/output-name';
import { runInWorker } from '../../../workers/bridge';
import { FileButton, useFileDrop } from '../../components/file-drop';
import { Icon } from '../../components/icon';
import { type Column, VirtualTable } from '../../components/virtual-table';
import { formatSize, t } from '../../state/language';
import { EncodingField } from '../shared/file-input';
import { OutputJob, RunPanel } from '../shared/output-job';
import { Warnings } from '../shared/warnings';
import { createRecordOptions, RecordFields } from './record-fields';

const files = signal<readonly File[]>([]);
const encoding = signal('auto');
const recordOptions = createRecordOptions();
const job = new OutputJob<JoinReport & { output: Blob; name: string }>();
const byNumber = new Intl.Collator('en', { numeric: true });

// A result must not stand beside settings that did not make it.
effect(() => {
  void [files.value, encoding.value, recordOptions.value];
  untracked(() => job.reset());
});

/** Files go by name, unless the person has arranged them. One that is already listed would double its rows. */
function add(added: File[]): void {
  const keyOf = ({ name, size, lastModified }: File): string => `${name}/${size}/${lastModified}`;
  const listed = new Set(files.value.map(keyOf));
  const fresh = added.filter((file) => !listed.has(keyOf(file)));
  const byName = (a: File, b: File): number => byNumber.compare(a.name, b.name);
  const isArranged = files.value.some((file, i, all) => i > 0 && byName(all[i - 1], file) > 0);
  const all = [...files.value, ...fresh.sort(byName)];
  files.value = isArranged ? all : all.sort(byName);
}

function moveUp(index: number): void {
  files.value = files.value.toSpliced(index - 1, 2, files.value[index], files.value[index - 1]);
}

function run(): Promise<void> {
  const parts = files.value;
  const options = { ...recordOptions.value, inputEncoding: encoding.value };
  const [name, extension] = splitExtension(nameWithoutNumber(parts[0].name));
  return job.run(2 * parts.reduce((sum, { size }) => sum + size, 0), async (spoolId, control) => ({
    ...(await runInWorker('join', 'joinFiles', { files: parts, options, spoolId }, control)),
    name: `${name}_joined${extension}`,
  }));
}

export function JoinTool(): JSX.Element {
  useFileDrop(add);
  const count = files.value.length;
  const columns: Column<File>[] = [
    { title: t('tools.file'), width: 112, grow: true, cell: ({ name }) => name },
    { title: t('inspect.size'), width: 84, numeric: true, cell: ({ size }) => formatSize(size) },
    {
      title: t('join.arrange'),
      width: 128,
      cell: ({ name }, index) => (
        <div class="part-actions">
          <button
            type="button"
            class="small quiet"
            aria-label={t('join.up', { name })}
            disabled={index === 0}
            onClick={() => moveUp(index)}
          >
            <Icon name="up" />
          </button>
          <button
            type="button"
            class="small quiet"
            aria-label={t('join.remove.file', { name })}
            onClick={() => (files.value = files.value.toSpliced(index, 1))}
          >
            {t('join.remove')}
          </button>
        </div>
      ),
    },
  ];
  return (
    <>
      <div class="fields">
        <fieldset class="field">
          <legend class="field-label">{t('join.parts')}</legend>
          <div class="row tool-file">
            <FileButton label={t('join.add')} multiple onFiles={add} />
            {count > 0 ? (
              <button type="button" class="quiet" onClick={() => (files.value = [])}>
                {t('join.clear')}
              </button>
            ) : (
              <p class="muted">{t('tools.orDrop')}</p>
            )}
          </div>
        </fieldset>
        <EncodingField encoding={encoding} />
      </div>
      {count > 0 && (
        <VirtualTable
          label={t('join.parts')}
          rows={files.value}
          columns={columns}
          rowHeight={44}
          maxHeight={300}
        />
      )}
      <RecordFields options={recordOptions} headerLabel={t('join.header')} />
      <RunPanel job={job} label={t('join.run')} disabled={count === 0} onRun={() => void run()}>
        {({ rows, size, warnings }) => (
          <>
            <Warnings problems={warnings} />
            <p>{t('join.done', { count, rows, size: formatSize(size) })}</p>
          </>
        )}
      </RunPanel>
    </>
  );
}
