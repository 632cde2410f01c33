import type { JSX } from 'preact';
import { findEncoding, MAIN_ENCODINGS } from '../../engine/codecs/registry';
import { encodingLabel, t } from '../state/language';
import type { ControlAttributes } from './field';

interface EncodingSelectProps extends Partial<ControlAttributes> {
  value: string;
  /** A value that is offered above the encodings. */
  blank?: 'auto' | '';
  'aria-label'?: string;
  onChange: (name: string) => void;
}

/** A native select whose values are the canonical names. */
export function EncodingSelect({ value, blank, onChange, ...attributes }: EncodingSelectProps): JSX.Element {
  const selected = findEncoding(value)?.name ?? value;
  // A value from elsewhere, such as a profile, is shown even if it is not on the list.
  const names = new Set([
    ...(blank === undefined ? [] : [blank]),
    ...MAIN_ENCODINGS.map(({ name }) => name),
    selected,
  ]);
  return (
    <select {...attributes} value={selected} onChange={(event) => onChange(event.currentTarget.value)}>
      {[...names].map((name) => (
        <option key={name} value={name}>
          {name ? encodingLabel(name) : t('common.none')}
        </option>
      ))}
    </select>
  );
}
