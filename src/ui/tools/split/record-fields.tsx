import { type Signal, signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { RecordOptions } from '../../../engine/tools/split/table-file';
import { Checkbox, Field } from '../../components/field';
import { t } from '../../state/language';

const FORMATS = ['auto', 'csv', 'text'] as const;

export function createRecordOptions(): Signal<RecordOptions> {
  return signal<RecordOptions>({ header: false, allowInvalid: false, format: 'auto' });
}

/** The settings that split and join share. */
export function RecordFields({
  options,
  headerLabel,
}: {
  options: Signal<RecordOptions>;
  headerLabel: string;
}): JSX.Element {
  const { header = false, allowInvalid = false, quotes = true, format } = options.value;
  const set = (change: RecordOptions): void => void (options.value = { ...options.value, ...change });
  return (
    <>
      <Checkbox label={headerLabel} checked={header} onChange={(on) => set({ header: on })} />
      <details class="fold">
        <summary>{t('split.more')}</summary>
        <div class="fields">
          <Field label={t('option.format')} help={t('split.format.help')}>
            {(control) => (
              <select
                {...control}
                value={format}
                onChange={(event) => set({ format: FORMATS[event.currentTarget.selectedIndex] })}
              >
                {FORMATS.map((each) => (
                  <option key={each} value={each}>
                    {t(`option.format.${each}`)}
                  </option>
                ))}
              </select>
            )}
          </Field>
          <Checkbox label={t('option.quotes')} checked={quotes} onChange={(on) => set({ quotes: on })} />
          <Checkbox
            label={t('split.allowInvalid')}
            checked={allowInvalid}
            onChange={(on) => set({ allowInvalid: on })}
          />
        </div>
      </details>
    </>
  );
}
