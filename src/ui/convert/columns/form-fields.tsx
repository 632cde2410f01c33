import type { JSX } from 'preact';
import { Field } from '../../components/field';
import { optionalText } from '../../state/language';
import type { ColumnForm, FormFault, FormFaults, TextKey } from './column-form';

/** What each part of a column's menu gets. */
export interface FormProps {
  form: ColumnForm;
  faults: FormFaults;
  onChange: (keys: Partial<ColumnForm>) => void;
}

interface TextFieldProps {
  label: string;
  help?: string;
  look?: 'number' | 'lines';
  value: string;
  fault?: FormFault | undefined;
  onChange: (value: string) => void;
}

/** A number is typed as text too, since an input method gives full-width digits. */
export function TextField({ label, help, look, value, fault, onChange }: TextFieldProps): JSX.Element {
  const refusal = fault && (
    <strong class="column-fault">{optionalText(`columns.fault.${fault.cause}`, { ...fault })}</strong>
  );
  const shared = {
    ...{ value, autocomplete: 'off', spellcheck: false, 'aria-invalid': fault && true },
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => onChange(currentTarget.value),
  };
  return (
    <Field label={label} help={refusal ?? help}>
      {(control) =>
        look === 'lines' ? (
          <textarea {...control} {...shared} rows={3} />
        ) : (
          <input {...control} {...shared} inputMode={look && 'numeric'} />
        )
      }
    </Field>
  );
}

/** Ties a `TextField` to one key of the form. */
export function bound(
  { form, faults, onChange }: FormProps,
  key: TextKey,
): Pick<TextFieldProps, 'value' | 'fault' | 'onChange'> {
  return { value: form[key], fault: faults[key], onChange: (text) => onChange({ [key]: text }) };
}
