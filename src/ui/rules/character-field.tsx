import type { JSX } from 'preact';
import { fromNotation } from '../../engine/rules/notation';
import { MAX_RULE_CHARACTERS } from '../../engine/rules/rule';
import { Field } from '../components/field';
import { Glyph } from '../components/glyph';
import { t } from '../state/language';
import './decide.css';

interface CharacterFieldProps {
  label: string;
  /** As typed. `fromNotation` gives the text that it stands for. */
  typed: string;
  onInput: (typed: string) => void;
  required?: boolean;
  /** What leaving it empty means. */
  whenEmpty?: JSX.Element;
}

/** A Source or a Target, with what it stands for shown beneath it. */
export function CharacterField({
  label,
  typed,
  onInput,
  required,
  whenEmpty,
}: CharacterFieldProps): JSX.Element {
  const text = fromNotation(typed);
  const isTooLong = [...text].length > MAX_RULE_CHARACTERS;
  const complaint = isTooLong ? t('ruleForm.tooLong', { limit: MAX_RULE_CHARACTERS }) : '';
  return (
    <Field
      label={label}
      help={complaint || <span class="typed-glyph">{text !== '' ? <Glyph text={text} /> : whenEmpty}</span>}
    >
      {(control) => (
        <input
          {...control}
          ref={(input) => input?.setCustomValidity(complaint)}
          value={typed}
          required={required}
          aria-invalid={isTooLong}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          onInput={(event) => onInput(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}
