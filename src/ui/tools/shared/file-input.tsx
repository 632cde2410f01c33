import { batch, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { EncodingSelect } from '../../components/encoding-select';
import { Field } from '../../components/field';
import { FileButton } from '../../components/file-drop';
import { Icon } from '../../components/icon';
import { formatSize, t } from '../../state/language';

/** A tool's file and how to read it. Made outside a component, it lasts while other screens are visited. */
export class ToolInput {
  /** A canonical name, or `auto`. It ends with its file. One that is chosen before any file is for the first. */
  readonly encoding = signal('auto');
  readonly file = fileEnding(() => (this.encoding.value = 'auto'));
}

/** Like a signal, but calls `onEnd` in the same batch in which a file gives way, so no effect sees a mixture. */
function fileEnding(onEnd: () => void): { value: File | undefined } {
  const file = signal<File | undefined>(undefined);
  return {
    get value() {
      return file.value;
    },
    set value(next) {
      batch(() => {
        if (file.peek() && file.peek() !== next) onEnd();
        file.value = next;
      });
    },
  };
}

interface FileFieldProps {
  label: string;
  /** The button's text, which must differ between the fields of one tool. */
  choose?: string;
  accept?: string;
  file: File | undefined;
  onFile: (file: File) => void;
}

/** One file, without an encoding. The tool passes on drops with `useFileDrop`. */
export function FileField({ label, choose, accept, file, onFile }: FileFieldProps): JSX.Element {
  return (
    <fieldset class="field">
      <legend class="field-label">{label}</legend>
      <div class="row tool-file">
        <FileButton
          label={choose ?? t('input.choose')}
          accept={accept}
          shortcut="open"
          onFiles={([first]) => onFile(first)}
        />
        {file ? (
          <p>
            <Icon name="file" /> <strong>{file.name}</strong>{' '}
            <span class="muted">{formatSize(file.size)}</span>
          </p>
        ) : (
          <p class="muted">{t('tools.orDrop')}</p>
        )}
      </div>
    </fieldset>
  );
}

export function EncodingField({
  encoding,
  label = t('option.inputEncoding'),
}: Pick<ToolInput, 'encoding'> & { label?: string }): JSX.Element {
  return (
    <Field label={label}>
      {(control) => (
        <EncodingSelect
          {...control}
          blank="auto"
          value={encoding.value}
          onChange={(name) => (encoding.value = name)}
        />
      )}
    </Field>
  );
}

export function OutputEncodingField({ encoding }: Pick<ToolInput, 'encoding'>): JSX.Element {
  return (
    <Field label={t('option.outputEncoding')}>
      {(control) => (
        <EncodingSelect {...control} value={encoding.value} onChange={(name) => (encoding.value = name)} />
      )}
    </Field>
  );
}

interface FileInputProps extends Partial<Pick<FileFieldProps, 'label' | 'choose'>> {
  input: ToolInput;
  encodingLabel?: string;
}

/** A file with its encoding. The tool passes on drops with `useFileDrop`. */
export function FileInput({ input, label, choose, encodingLabel }: FileInputProps): JSX.Element {
  return (
    <div class="fields">
      <FileField
        label={label ?? t('tools.file')}
        choose={choose}
        file={input.file.value}
        onFile={(file) => (input.file.value = file)}
      />
      <EncodingField encoding={input.encoding} label={encodingLabel} />
    </div>
  );
}
