import type { JSX } from 'preact';
import { useId, useMemo, useState } from 'preact/hooks';
import { ProblemError } from '../../engine/problems/problem';
import { fromNotation, toNotation } from '../../engine/rules/notation';
import { createRule, isOneCharacter, MAX_RULES, type Rule } from '../../engine/rules/rule';
import { listItems } from '../../engine/text/table-spec';
import { Checkbox, Field } from '../components/field';
import { t } from '../state/language';
import { CharacterField } from './character-field';
import { edit, opened, replacing, rules } from './draft';
import { FormDialog } from './form-dialog';
import { Choice, TextField } from './parts';
import { categoriesOf, revealedRule } from './rule-search';
import { useTyping } from './use-typing';

const BLANK = createRule({ Source: '', Target: '', RuleType: 'Character' });

function Conditions({ rule, set }: { rule: Rule; set: (change: Partial<Rule>) => void }): JSX.Element {
  return (
    <div class="rule-fields">
      <TextField
        label={t('ruleField.Columns')}
        help={t('ruleForm.columnsHelp')}
        value={rule.Columns ?? ''}
        onInput={(Columns) => set({ Columns })}
      />
      <Choice
        label={t('ruleField.When')}
        value={rule.When}
        choices={(['Always', 'Unmappable'] as const).map((value) => [value, t(`ruleValue.${value}`)])}
        onChange={(When) => set({ When })}
      />
      <Choice
        label={t('ruleField.MatchType')}
        value={rule.MatchType}
        choices={(['Contains', 'Exact'] as const).map((value) => [value, t(`ruleValue.${value}`)])}
        onChange={(MatchType) => set({ MatchType })}
      />
      <Choice
        label={t('ruleField.RuleType')}
        help={t('ruleForm.typeHelp')}
        value={rule.RuleType}
        choices={(['Character', 'String'] as const).map((value) => [value, t(`ruleValue.${value}`)])}
        onChange={(RuleType) => set({ RuleType })}
      />
      <Field label={t('ruleField.Priority')} help={t('ruleForm.priorityHelp')}>
        {(control) => (
          <input
            {...control}
            type="number"
            step="any"
            defaultValue={rule.Priority}
            onInput={({ currentTarget: { value } }) =>
              set({ Priority: value === '' ? BLANK.Priority : Number(value) })
            }
          />
        )}
      </Field>
      {(['IgnoreCase', 'WholeWord'] as const).map((flag) => (
        <Checkbox
          key={flag}
          label={t(`ruleField.${flag}`)}
          checked={rule[flag] ?? false}
          onChange={(checked) => set({ [flag]: checked })}
        />
      ))}
    </div>
  );
}

/** Edits `original`, or adds a rule. */
export function RuleForm({
  original,
  onClose,
}: {
  original: Rule | undefined;
  onClose: () => void;
}): JSX.Element {
  useTyping();
  const listId = useId();
  const categories = useMemo(() => categoriesOf(rules.peek()), []);
  const [rule, setRule] = useState(original ?? BLANK);
  const [typed, setTyped] = useState({ Source: toNotation(rule.Source), Target: toNotation(rule.Target) });
  const set = (change: Partial<Rule>): void => setRule((current) => ({ ...current, ...change }));
  function type(field: 'Source' | 'Target', text: string): void {
    setTyped((current) => ({ ...current, [field]: text }));
    const value = fromNotation(text);
    set({ [field]: value });
    // The type follows the Source, except for a single character that was made a String rule on purpose.
    const isDeliberate = rule.RuleType === 'String' && isOneCharacter(rule.Source);
    if (field === 'Source' && !isDeliberate)
      set({ RuleType: isOneCharacter(value) || !value ? 'Character' : 'String' });
  }
  function apply(): void {
    if (rule === original) return;
    if (!original && rules.value.length >= MAX_RULES)
      throw new ProblemError({ code: 'rules-too-many', file: opened.value.name, limit: MAX_RULES });
    const { IgnoreCase, WholeWord, Columns: columns = '', ...rest } = rule;
    const Columns = listItems(columns).join(',');
    const finished = {
      ...rest,
      ...(IgnoreCase && { IgnoreCase }),
      ...(WholeWord && { WholeWord }),
      ...(Columns && { Columns }),
    };
    edit({ rules: replacing(rules.value, original, finished) });
    revealedRule.value = finished;
  }
  const deletes = rule.Source !== '' && rule.Target === '';
  function remove(): void {
    edit({ rules: rules.value.filter((other) => other !== original) });
    onClose();
  }
  return (
    <FormDialog
      title={t(original ? 'ruleForm.edit' : 'ruleEditor.add')}
      action={t(original ? 'ruleForm.apply' : deletes ? 'ruleForm.addDeleting' : 'ruleForm.add')}
      onSubmit={apply}
      onClose={onClose}
    >
      <div class="stack tight">
        <div class="rule-fields">
          <CharacterField
            label={t('ruleField.Source')}
            required
            typed={typed.Source}
            onInput={(text) => type('Source', text)}
          />
          <CharacterField
            label={t('ruleField.Target')}
            typed={typed.Target}
            whenEmpty={<strong>{t('ruleForm.emptyTarget')}</strong>}
            onInput={(text) => type('Target', text)}
          />
        </div>
        <p class="muted">{t('ruleForm.notation')}</p>
      </div>
      <div class="rule-fields">
        <TextField
          label={t('ruleField.Category')}
          list={listId}
          value={rule.Category}
          onInput={(Category) => set({ Category })}
        />
        <TextField label={t('ruleField.Note')} rows={1} value={rule.Note} onInput={(Note) => set({ Note })} />
      </div>
      <datalist id={listId}>
        {categories.map(([category]) => (
          <option key={category} value={category} />
        ))}
      </datalist>
      <details class="fold">
        <summary>{t('ruleForm.conditions', { conditions: conditionsOf(rule).join(', ') })}</summary>
        <Conditions rule={rule} set={set} />
      </details>
      <div class="row spread">
        <Checkbox
          label={t('ruleField.Enabled')}
          checked={rule.Enabled}
          onChange={(Enabled) => set({ Enabled })}
        />
        {original && (
          <button type="button" class="small danger" onClick={remove}>
            {t('ruleForm.delete')}
          </button>
        )}
      </div>
    </FormDialog>
  );
}

/** In words, each condition that is not the default. */
export function conditionsOf(rule: Rule): string[] {
  return [
    !!rule.Columns && t('ruleList.columns', { columns: rule.Columns }),
    rule.When === 'Unmappable' && t('ruleValue.Unmappable'),
    rule.MatchType === 'Exact' && t('ruleValue.Exact'),
    rule.RuleType === 'String' && isOneCharacter(rule.Source) && t('ruleValue.String'),
    rule.Priority !== BLANK.Priority && `${t('ruleField.Priority')} ${rule.Priority}`,
    rule.IgnoreCase && t('ruleField.IgnoreCase'),
    rule.WholeWord && t('ruleField.WholeWord'),
  ].filter((condition) => typeof condition === 'string');
}
