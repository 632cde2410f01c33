import type { JSX } from 'preact';
import { Checkbox, SelectField } from '../../components/field';
import { optionalText, t } from '../../state/language';
import { isInUse } from './column-form';
import { bound, type FormProps, TextField } from './form-fields';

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

/** A column's type, width and limits. `targets` are the columns that could take what does not fit. */
export function SpecFields({ targets, ...props }: FormProps & { targets: readonly string[] }): JSX.Element {
  const { form, onChange } = props;
  const type = form.Type || 'text';
  const formats = FORMATS[type];
  // A format that she chose under another type is none of this one's.
  const format = form.Format.includes('#') === (type === 'postal-code') ? form.Format : '';
  return (
    <>
      <div class="column-fields">
        <SelectField
          label={t('columns.type')}
          value={type}
          values={[...new Set([...TYPES, type])]}
          labelOf={(name) => optionalText(`columns.type.${name}`) ?? name}
          onChange={(name) => onChange({ Type: name === 'text' ? '' : name })}
        />
        {isInUse('Length', form) && (
          <TextField {...bound(props, 'Length')} label={t('columns.length')} look="number" />
        )}
        {formats && (
          <SelectField
            label={t('columns.format')}
            value={format || formats[0]}
            values={[...new Set([...formats, format || formats[0]])]}
            labelOf={(one) => EXAMPLES[one] ?? one}
            onChange={(Format) => onChange({ Format })}
          />
        )}
        <SelectField
          label={t('columns.width')}
          value={(form.Width || 'keep') as 'keep' | 'full' | 'half'}
          values={['keep', 'full', 'half']}
          labelOf={(width) => t(`columns.width.${width}`)}
          onChange={(width) => onChange({ Width: width === 'keep' ? '' : width })}
        />
      </div>
      <div class="column-fields">
        <TextField {...bound(props, 'MaxBytes')} label={t('columns.maxBytes')} look="number" />
        <TextField {...bound(props, 'MaxLength')} label={t('columns.maxLength')} look="number" />
        {isInUse('Overflow', form) && (
          <SelectField
            label={t('columns.overflow')}
            value={form.Overflow}
            values={['', ...targets]}
            labelOf={(name) => (name ? t('columns.overflow.to', { name }) : t('columns.overflow.none'))}
            onChange={(Overflow) => onChange({ Overflow })}
          />
        )}
      </div>
      <div class="column-fields">
        <Checkbox
          label={t('columns.required')}
          checked={form.Required}
          onChange={(Required) => onChange({ Required })}
        />
        <Checkbox
          label={t('columns.unique')}
          checked={form.Unique}
          onChange={(Unique) => onChange({ Unique })}
        />
      </div>
    </>
  );
}
