import type { JSX } from 'preact';
import type { ColumnSpec } from '../../../engine/text/table-spec';
import { Checkbox, Field, SelectField } from '../../components/field';
import { optionalText, t } from '../../state/language';

const TYPES = ['text', 'digits', 'integer', 'date', 'postal-code', 'phone'];
/** The first is the type's default. */
const FORMATS: Partial<Record<string, string[]>> = {
  date: ['yyyy/MM/dd', 'yyyy-MM-dd', 'yyyyMMdd', 'yyyy/M/d', 'yyyy年M月d日', 'ggge年M月d日', 'yyMMdd'],
  'postal-code': ['###-####', '#######'],
};
/** What each format makes of one value, which says more than its letters do. */
const EXAMPLES: Partial<Record<string, string>> = {
  'yyyy/MM/dd': '2024/04/01',
  'yyyy-MM-dd': '2024-04-01',
  yyyyMMdd: '20240401',
  'yyyy/M/d': '2024/4/1',
  yyyy年M月d日: '2024年4月1日',
  ggge年M月d日: '令和6年4月1日',
  yyMMdd: '240401',
  '###-####': '123-4567',
  '#######': '1234567',
};

/** An emptied field of the form is no key of the file. */
export function withoutIdleKeys(spec: ColumnSpec): ColumnSpec {
  const entries = Object.entries(spec).filter(
    ([, value]) => value !== '' && value !== undefined && value !== false,
  );
  return Object.fromEntries(entries) as unknown as ColumnSpec;
}

interface InputProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
}

export function TextField({ label, value, onChange }: InputProps<string>): JSX.Element {
  return (
    <Field label={label}>
      {(control) => (
        <input
          {...control}
          value={value}
          autocomplete="off"
          spellcheck={false}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

function CountField({ label, value, onChange }: InputProps<number | undefined>): JSX.Element {
  return (
    <Field label={label}>
      {(control) => (
        <input
          {...control}
          type="number"
          min={1}
          max={999_999_999}
          defaultValue={value}
          onInput={({ currentTarget }) =>
            onChange(currentTarget.value === '' ? undefined : currentTarget.valueAsNumber)
          }
        />
      )}
    </Field>
  );
}

interface SpecFieldsProps {
  spec: ColumnSpec;
  others: readonly ColumnSpec[];
  onChange: (spec: ColumnSpec) => void;
}

/** A column's type, width and limits. The keys that have no field here stay as its file has them. */
export function SpecFields({ spec, others, onChange }: SpecFieldsProps): JSX.Element {
  const change = (keys: { [Key in keyof ColumnSpec]?: ColumnSpec[Key] | undefined }): void =>
    onChange({ ...withoutIdleKeys({ ...spec, ...keys }), Name: spec.Name });
  const type = spec.Type ?? 'text';
  const formats = FORMATS[type];
  const ofOldType = { Length: undefined, Format: undefined, Min: undefined, Max: undefined };
  const limit = (keys: Pick<Parameters<typeof change>[0], 'MaxBytes' | 'MaxLength'>): void => {
    const { MaxBytes, MaxLength } = { ...spec, ...keys };
    change({ ...keys, ...(!MaxBytes && !MaxLength && { Overflow: undefined }) });
  };
  return (
    <>
      <div class="column-fields">
        <SelectField
          label={t('columns.type')}
          value={type}
          values={[...new Set([...TYPES, type])]}
          labelOf={(name) => optionalText(`columns.type.${name}`) ?? name}
          onChange={(name) => change({ ...ofOldType, Type: name === 'text' ? undefined : name })}
        />
        {type === 'digits' && (
          <CountField
            label={t('columns.length')}
            value={spec.Length}
            onChange={(Length) => change({ Length })}
          />
        )}
        {formats && (
          <SelectField
            label={t('columns.format')}
            value={spec.Format ?? formats[0]}
            values={[...new Set([...formats, spec.Format ?? formats[0]])]}
            labelOf={(format) => EXAMPLES[format] ?? format}
            onChange={(Format) => change({ Format })}
          />
        )}
        <SelectField
          label={t('columns.width')}
          value={spec.Width ?? 'keep'}
          values={['keep', 'full', 'half']}
          labelOf={(width) => t(`columns.width.${width}`)}
          onChange={(width) => change({ Width: width === 'keep' ? undefined : width })}
        />
      </div>
      <div class="column-fields">
        <CountField
          label={t('columns.maxBytes')}
          value={spec.MaxBytes}
          onChange={(MaxBytes) => limit({ MaxBytes })}
        />
        <CountField
          label={t('columns.maxLength')}
          value={spec.MaxLength}
          onChange={(MaxLength) => limit({ MaxLength })}
        />
        {(spec.MaxBytes ?? spec.MaxLength) && (
          <SelectField
            label={t('columns.overflow')}
            value={spec.Overflow ?? ''}
            values={['', ...others.map(({ Name }) => Name)]}
            labelOf={(name) => (name ? t('columns.overflow.to', { name }) : t('columns.overflow.none'))}
            onChange={(Overflow) => change({ Overflow })}
          />
        )}
      </div>
      <div class="column-fields">
        <Checkbox
          label={t('columns.required')}
          checked={spec.Required ?? false}
          onChange={(Required) => change({ Required })}
        />
        <Checkbox
          label={t('columns.unique')}
          checked={spec.Unique ?? false}
          onChange={(Unique) => change({ Unique })}
        />
      </div>
    </>
  );
}
