import { effect, signal, untracked } from '@preact/signals';
import type { JSX } from 'preact';
import { DEFAULT_OPTIONS } from '../../../engine/options';
import type { EscapeSettings } from '../../../engine/tools/escapes/escapes';
import { ESCAPE_KINDS, wrapsBytes } from '../../../engine/tools/escapes/kinds';
import { splitExtension } from '../../../settings/output-name';
import { runInWorker } from '../../../workers/bridge';
import { EncodingSelect } from '../../components/encoding-select';
import { Checkbox, Field, SelectField } from '../../components/field';
import { useFileDrop } from '../../components/file-drop';
import { t } from '../../state/language';
import { EncodingField, FileField, ToolInput } from '../shared/file-input';
import { OutputJob, RunPanel } from '../shared/output-job';

const SHOWN_BYTES = 1 << 14;

const input = new ToolInput();
const typed = signal('');
const settings = signal<Omit<EscapeSettings, 'options'>>({
  direction: 'decode',
  kind: 'base64',
  charset: 'utf-8',
  binary: false,
  mimeForm: 'b',
});
const job = new OutputJob<{ output: Blob; name: string; shown: string | undefined }>();

function change(next: Partial<EscapeSettings>): void {
  settings.value = { ...settings.value, ...next };
}

function type(text: string): void {
  typed.value = text;
  input.file.value = undefined;
}

// A result on screen always belongs to the input and settings beside it.
effect(() => {
  void [typed.value, input.file.value, input.encoding.value, settings.value];
  untracked(() => job.reset());
});

function run(): void {
  const chosen = { ...settings.value, binary: settings.value.binary && wrapsBytes(settings.value.kind) };
  const file = input.file.value ?? new File([typed.value], 'text.txt');
  const isTyped = !input.file.value;
  const options = {
    ...DEFAULT_OPTIONS,
    inputEncoding: isTyped ? 'utf-8' : input.encoding.value,
    outputEncoding: 'utf-8',
  };
  const isBinary = chosen.binary && chosen.direction === 'decode';
  const name = `${splitExtension(file.name)[0]}_${chosen.direction}d${isBinary ? '.bin' : '.txt'}`;
  void job.run(file.size, async (spoolId, control) => {
    const output = await runInWorker('escapes', 'run', { ...chosen, options, file, spoolId }, control);
    const head = await output.slice(0, SHOWN_BYTES).arrayBuffer();
    const shown = isBinary ? undefined : new TextDecoder().decode(head, { stream: true });
    return { output, name, shown, staysOnScreen: isTyped && !isBinary && output.size <= SHOWN_BYTES };
  });
}

export function EscapesTool(): JSX.Element {
  const { direction, kind, charset, binary, mimeForm } = settings.value;
  const usesCharset = wrapsBytes(kind) ? !binary : kind === 'mime' && direction === 'encode';
  useFileDrop(([file]) => (input.file.value = file));
  return (
    <>
      <Field
        label={t('escapes.text')}
        help={t(input.file.value ? 'escapes.text.unused' : 'escapes.text.help')}
      >
        {(control) => (
          <textarea
            {...control}
            rows={4}
            spellcheck={false}
            value={typed.value}
            onInput={(event) => type(event.currentTarget.value)}
          />
        )}
      </Field>
      <div class="fields">
        <FileField
          label={t('tools.file')}
          file={input.file.value}
          onFile={(file) => (input.file.value = file)}
        />
        {input.file.value && <EncodingField encoding={input.encoding} />}
      </div>
      <div class="fields">
        <SelectField
          label={t('escapes.direction')}
          value={direction}
          values={['decode', 'encode']}
          labelOf={(one) => t(`escapes.${one}`)}
          onChange={(next) => change({ direction: next })}
        />
        <SelectField
          label={t('escapes.kind')}
          value={kind}
          values={ESCAPE_KINDS}
          labelOf={(one) => t(`escapes.kind.${one}`)}
          onChange={(next) => change({ kind: next })}
        />
        {usesCharset && (
          <Field label={t('escapes.charset')} help={t('escapes.charset.help')}>
            {(control) => (
              <EncodingSelect {...control} value={charset} onChange={(next) => change({ charset: next })} />
            )}
          </Field>
        )}
        {usesCharset && kind === 'mime' && (
          <SelectField
            label={t('escapes.mimeForm')}
            value={mimeForm}
            values={['b', 'q']}
            labelOf={(one) => one.toUpperCase()}
            onChange={(next) => change({ mimeForm: next })}
          />
        )}
        {wrapsBytes(kind) && (
          <Checkbox
            label={t('escapes.binary')}
            help={t('escapes.binary.help')}
            checked={binary}
            onChange={(next) => change({ binary: next })}
          />
        )}
      </div>
      <RunPanel
        job={job}
        label={t(`escapes.${direction}`)}
        disabled={!input.file.value && typed.value === ''}
        onRun={run}
      >
        {({ shown, output }) =>
          shown !== undefined && (
            <Field label={t(output.size > SHOWN_BYTES ? 'escapes.result.start' : 'escapes.result')}>
              {(control) => <textarea {...control} rows={4} readOnly value={shown} />}
            </Field>
          )
        }
      </RunPanel>
    </>
  );
}
