import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';

export interface ControlAttributes {
  id: string;
  'aria-describedby': string | undefined;
}

interface FieldProps {
  label: string;
  help?: ComponentChildren;
  /** Spread the attributes on the control, to tie it to its label and help. */
  children: (control: ControlAttributes) => ComponentChildren;
}

export function Field({ label, help, children }: FieldProps): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label class="field-label" for={id}>
        {label}
      </label>
      {children({ id, 'aria-describedby': help ? `${id}-help` : undefined })}
      {help && (
        <p id={`${id}-help`} class="muted">
          {help}
        </p>
      )}
    </div>
  );
}

interface CheckboxProps {
  label: string;
  help?: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, help, checked, onChange }: CheckboxProps): JSX.Element {
  const helpId = useId();
  return (
    <div class="field">
      <label class="check">
        <input
          type="checkbox"
          checked={checked}
          aria-describedby={help ? helpId : undefined}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
        {label}
      </label>
      {help && (
        <p id={helpId} class="muted">
          {help}
        </p>
      )}
    </div>
  );
}

interface SelectFieldProps<Value> extends Omit<FieldProps, 'children'> {
  value: Value;
  values: readonly Value[];
  labelOf: (value: Value) => string;
  onChange: (value: Value) => void;
}

export function SelectField<Value extends string>({
  value,
  values,
  labelOf,
  onChange,
  ...words
}: SelectFieldProps<Value>): JSX.Element {
  return (
    <Field {...words}>
      {(control) => (
        <select
          {...control}
          value={value}
          onChange={(event) => onChange(values[event.currentTarget.selectedIndex])}
        >
          {values.map((choice) => (
            <option key={choice} value={choice}>
              {labelOf(choice)}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
