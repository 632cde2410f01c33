import { type ComponentType, createContext, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { ConvertOptions } from '../../engine/options';
import { OPTION_KEYS, OPTION_SCHEMA } from '../../settings/option-schema';
import { optionalText, t } from '../state/language';
import { activeDestination, options, optionsOver, setOption } from '../state/settings';
import { EncodingSelect } from './encoding-select';
import { Checkbox, Field, SelectField } from './field';
import { RepertoireField } from './repertoire-field';

type OptionKey = keyof ConvertOptions;

/** Where the fields read and set their options. A screen that keeps some for its own files provides its own. */
export const OptionStore = createContext({
  read: (): Readonly<ConvertOptions> => options.value,
  set: setOption,
});

/** The control for one option, as its schema entry describes it. */
export function OptionField({ name }: { name: OptionKey }): JSX.Element | undefined {
  const store = useContext(OptionStore);
  if (name === 'repertoire') return <RepertoireField />;
  const spec = OPTION_SCHEMA[name];
  const value: unknown = store.read()[name];
  // The schema entry's kind is what vouches for the value's type.
  const set = (next: unknown): void => store.set(name, next as never);
  const words = { label: optionalText(`option.${name}`) ?? name, help: optionalText(`option.${name}.help`) };
  const labelOf = (choice: string): string => optionalText(`option.${name}.${choice}`) ?? choice;

  switch (spec.kind) {
    case 'flag':
      return <Checkbox {...words} checked={value as boolean} onChange={set} />;
    case 'encoding':
      return (
        <Field {...words}>
          {(control) => (
            <EncodingSelect
              {...control}
              value={value as string}
              blank={spec.blank}
              offersMixed={name === 'inputEncoding'}
              onChange={set}
            />
          )}
        </Field>
      );
    case 'text':
      return (
        <Field {...words}>
          {(control) => (
            <input
              {...control}
              type="text"
              spellcheck={false}
              autocomplete="off"
              value={value as string}
              onInput={(event) => set(event.currentTarget.value)}
            />
          )}
        </Field>
      );
    case 'choice':
      return (
        <SelectField
          {...words}
          value={value as string}
          values={spec.values}
          labelOf={labelOf}
          onChange={set}
        />
      );
    case 'list': {
      const chosen = value as readonly string[];
      const toggle = (choice: string, on: boolean): void =>
        set(spec.values.filter((other) => (other === choice ? on : chosen.includes(other))));
      return (
        <fieldset class="field choices">
          <legend class="field-label">{words.label}</legend>
          <p class="muted">{words.help}</p>
          <div>
            {spec.values.map((choice) => (
              <Checkbox
                key={choice}
                label={labelOf(choice)}
                checked={chosen.includes(choice)}
                onChange={(on) => toggle(choice, on)}
              />
            ))}
          </div>
        </fieldset>
      );
    }
  }
}

export function optionsOfGroup(group: string): OptionKey[] {
  return OPTION_KEYS.filter((key) => OPTION_SCHEMA[key].group === group);
}

const FOLDED_GROUPS = [
  'format',
  'replacement',
  'cleanup',
  'table',
  'destination',
  'gaiji',
  'markup',
] as const;

/** The settings that most people never touch. A fold says when something in it is not as the destination or the default has it. */
export function FoldedOptions({
  workbooks,
  without = [],
  GaijiField,
}: {
  workbooks?: boolean;
  without?: readonly OptionKey[];
  /** It chooses among the stored tables, which this layer does not know. */
  GaijiField: ComponentType<{ name: 'gaiji' | 'outputGaiji' }>;
}): JSX.Element {
  const current = useContext(OptionStore).read();
  const usual = optionsOver(activeDestination.value, {});
  return (
    <div class="folds">
      {(workbooks ? [...FOLDED_GROUPS, 'workbook' as const] : FOLDED_GROUPS).map((group) => {
        const keys = optionsOfGroup(group).filter((key) => !without.includes(key));
        const count = keys.filter(
          (key) => JSON.stringify(current[key]) !== JSON.stringify(usual[key]),
        ).length;
        return (
          <details key={group} class="fold">
            <summary>
              {t(group === 'workbook' ? 'batch.workbooks' : `group.${group}`)}{' '}
              {count > 0 && <span class="badge">{t('options.changed', { count })}</span>}
            </summary>
            <div class="fields">
              {keys.map((key) =>
                key === 'gaiji' || key === 'outputGaiji' ? (
                  <GaijiField key={key} name={key} />
                ) : (
                  <OptionField key={key} name={key} />
                ),
              )}
            </div>
          </details>
        );
      })}
    </div>
  );
}
