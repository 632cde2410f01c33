/** Small pieces that several tabs share. */
import type { JSX } from 'preact';
import type { Rule } from '../../engine/rules/rule';
import type { MarkedText } from '../../engine/replace/simulator';
import { formatCodes } from '../../engine/text/strings';
import { Field } from '../components/field';
import { Glyph, NothingChip, VisibleText } from '../components/glyph';
import { OptionField } from '../components/options-form';
import { encodingLabel, formatNumber, t } from '../state/language';
import { options } from '../state/settings';
import { ruleInForm } from './navigation';

export function ShortText({ text }: { text: string }): JSX.Element {
  return text ? <VisibleText text={text} spaces /> : <NothingChip />;
}

/** A rule's Target. An empty one deletes, which "nothing" would not say. */
export function TargetGlyph({ text }: { text: string }): JSX.Element {
  return text ? <Glyph text={text} /> : <span class="badge warning">{t('ruleValue.deletes')}</span>;
}

/** With `codes`, each marked piece is followed by its code points, since two texts may look alike. */
export function Marked({ pieces, codes }: { pieces: MarkedText; codes?: boolean }): JSX.Element {
  return (
    <span class="marked-text">
      {pieces.map(({ text, marked }, index) =>
        marked ? (
          <mark key={index} title={formatCodes(text)}>
            <ShortText text={text} />
            {codes && text.length <= 4 && <code>{formatCodes(text)}</code>}
          </mark>
        ) : (
          <VisibleText key={index} text={text} />
        ),
      )}
    </span>
  );
}

/** Opens the rule's form. */
export function RuleLink({ rule, number }: { rule: Rule; number: number }): JSX.Element {
  return (
    <button type="button" class="small rule-link" onClick={() => (ruleInForm.value = { rule })}>
      <span class="muted">#{formatNumber(number)}</span>{' '}
      <span>
        <ShortText text={rule.Source} /> →{' '}
        {rule.Target ? <ShortText text={rule.Target} /> : t('ruleValue.deletes')}
      </span>
    </button>
  );
}

interface ChoiceProps<Value extends string> {
  label: string;
  help?: string;
  value: Value;
  choices: readonly (readonly [value: Value, title: string])[];
  onChange: (value: Value) => void;
}

export function Choice<Value extends string>({
  label,
  help,
  value,
  choices,
  onChange,
}: ChoiceProps<Value>): JSX.Element {
  return (
    <Field label={label} help={help}>
      {(control) => (
        <select {...control} value={value} onChange={(event) => onChange(event.currentTarget.value as Value)}>
          {choices.map(([choice, title]) => (
            <option key={choice} value={choice}>
              {title}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

interface TextFieldProps {
  label: string;
  help?: string;
  value: string;
  onInput: (value: string) => void;
  /** Makes it a field of several lines. */
  rows?: number;
  list?: string;
  required?: boolean;
  maxLength?: number;
  placeholder?: string;
}

export function TextField({ label, help, onInput, rows, list, ...attributes }: TextFieldProps): JSX.Element {
  return (
    <Field label={label} help={help}>
      {(control) => {
        const shared = { ...control, ...attributes, spellcheck: false, autocomplete: 'off' };
        return rows ? (
          <textarea {...shared} rows={rows} onInput={(event) => onInput(event.currentTarget.value)} />
        ) : (
          <input {...shared} list={list} onInput={(event) => onInput(event.currentTarget.value)} />
        );
      }}
    </Field>
  );
}

/** Checks, simulations and tests go by the settings of the Convert screen. */
export function OutputSettings(): JSX.Element {
  return (
    <details class="fold">
      <summary>{t('ruleEditor.settings', { encoding: encodingLabel(options.value.outputEncoding) })}</summary>
      <div class="fields">
        <OptionField name="outputEncoding" />
        <OptionField name="fallback" />
      </div>
    </details>
  );
}
