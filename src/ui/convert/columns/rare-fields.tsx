import type { JSX } from 'preact';
import { CLEANUP_STEPS } from '../../../engine/options';
import type { InputColumn } from '../../../jobs/grid/types';
import { EncodingSelect } from '../../components/encoding-select';
import { Checkbox, Field, SelectField } from '../../components/field';
import { t } from '../../state/language';
import { bound, type FormProps, TextField } from './form-fields';
import { nameInOptions, titleOf } from './input-columns';

const RARE_KEYS = ['Values', 'Aliases', 'Min', 'Max', 'Pattern', 'Repertoire', 'Reading', 'Clean'] as const;

function ReadingField({ form, onChange, inputColumns }: RareFieldsProps): JSX.Element {
  const titles = new Map(inputColumns.map((one) => [nameInOptions(one, inputColumns), titleOf(one)]));
  return (
    <SelectField
      label={t('columns.reading')}
      help={t('columns.reading.help')}
      value={form.Reading}
      // The destination may name a column that only other files have.
      values={[...new Set(['', ...titles.keys(), form.Reading])]}
      labelOf={(name) => titles.get(name) ?? (name || t('common.none'))}
      onChange={(Reading) => onChange({ Reading })}
    />
  );
}

function CleanFields({ form: { Clean }, onChange }: FormProps): JSX.Element {
  const toggled = (step: string, on: boolean): readonly string[] =>
    on
      ? CLEANUP_STEPS.filter((one) => one === step || Clean.includes(one))
      : Clean.filter((one) => one !== step);
  return (
    <fieldset class="field choices">
      <legend class="field-label">{t('columns.clean')}</legend>
      <div>
        {CLEANUP_STEPS.map((step) => (
          <Checkbox
            key={step}
            label={t(`option.clean.${step}`)}
            checked={Clean.includes(step)}
            onChange={(on) => onChange({ Clean: toggled(step, on) })}
          />
        ))}
      </div>
    </fieldset>
  );
}

interface RareFieldsProps extends FormProps {
  inputColumns: readonly InputColumn[];
}

/** What few receivers ask for, one step further in. The fold says how many are set. */
export function RareFields(props: RareFieldsProps): JSX.Element {
  const { form, onChange } = props;
  const count = RARE_KEYS.filter((key) => form[key].length > 0).length;
  const kind = form.Type === 'date' ? 'date' : 'number';
  return (
    <details class="fold">
      <summary>
        {t('columns.more')} {count > 0 && <span class="badge">{t('columns.more.count', { count })}</span>}
      </summary>
      <div class="rare-fields">
        <TextField
          {...bound(props, 'Values')}
          label={t('columns.values')}
          help={t('columns.values.help')}
          look="lines"
        />
        <TextField
          {...bound(props, 'Aliases')}
          label={t('columns.aliases')}
          help={t('columns.aliases.help')}
          look="lines"
        />
        <TextField {...bound(props, 'Min')} label={t(`columns.min.${kind}`)} />
        <TextField {...bound(props, 'Max')} label={t(`columns.max.${kind}`)} />
        <ReadingField {...props} />
        <Field label={t('columns.repertoire')} help={t('columns.repertoire.help')}>
          {(control) => (
            <EncodingSelect
              {...control}
              blank=""
              offersSets
              value={form.Repertoire}
              onChange={(Repertoire) => onChange({ Repertoire })}
            />
          )}
        </Field>
        <TextField
          {...bound(props, 'Pattern')}
          label={t('columns.pattern')}
          help={t('columns.pattern.help')}
        />
        <CleanFields {...props} />
      </div>
    </details>
  );
}
