import type { JSX } from 'preact';
import { ENCODINGS, findEncoding, MAIN_ENCODINGS, MIXED } from '../../engine/codecs/registry';
import { NAMED_REPERTOIRES, namedRepertoire } from '../../engine/options';
import { encodingLabel, optionalText, t } from '../state/language';
import type { ControlAttributes } from './field';

interface EncodingSelectProps extends Partial<ControlAttributes> {
  value: string;
  /** A value that is offered above the encodings. */
  blank?: 'auto' | '';
  /** Shown, and not offered, while `value` is empty. */
  placeholder?: string;
  /** For the input of a conversion. */
  offersMixed?: boolean;
  /** For a restricted character set. */
  offersSets?: boolean;
  'aria-label'?: string;
  onChange: (name: string) => void;
}

const MAIN_NAMES = MAIN_ENCODINGS.map(({ name }) => name);
const OTHERS = ENCODINGS.filter((info) => !MAIN_ENCODINGS.includes(info));
const GROUPS = [...new Set(OTHERS.map(({ group }) => group))];

function optionFor(name: string): JSX.Element {
  return (
    <option key={name} value={name}>
      {name ? encodingLabel(name) : t('common.none')}
    </option>
  );
}

/** A native select whose values are the canonical names: the main encodings, and then the others in groups. */
export function EncodingSelect({
  value,
  blank,
  placeholder,
  offersMixed,
  offersSets,
  onChange,
  ...attributes
}: EncodingSelectProps): JSX.Element {
  const known = findEncoding(value)?.name ?? (offersSets ? namedRepertoire(value) : undefined);
  // A value from elsewhere, such as a profile, is shown even if it is not on the list.
  const onTop = new Set([
    ...(blank === undefined ? [] : [blank]),
    ...MAIN_NAMES,
    ...(offersMixed ? [MIXED.name] : []),
    ...(known || (placeholder && !value) ? [] : [value]),
  ]);
  return (
    <select {...attributes} value={known ?? value} onChange={(event) => onChange(event.currentTarget.value)}>
      {placeholder && !value && (
        <option value="" disabled>
          {placeholder}
        </option>
      )}
      {[...onTop].map(optionFor)}
      {offersSets && (
        <optgroup label={t('repertoire.named')}>
          {NAMED_REPERTOIRES.map((name) => (
            <option key={name} value={name}>
              {t(`repertoire.named.${name}`)}
            </option>
          ))}
        </optgroup>
      )}
      {GROUPS.map((group) => (
        <optgroup key={group} label={optionalText(`encodingGroup.${group}`)}>
          {OTHERS.filter((info) => info.group === group).map(({ name }) => optionFor(name))}
        </optgroup>
      ))}
    </select>
  );
}
