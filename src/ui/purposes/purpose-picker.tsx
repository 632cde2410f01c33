import type { JSX } from 'preact';
import { useEffect, useId } from 'preact/hooks';
import { Field } from '../components/field';
import { draftDestination, listBuiltinDestinations } from '../state/destinations';
import { t } from '../state/language';
import { choosePurpose, listPurposes, mayDropDraft, type Purpose, purposeId } from './purposes';
import './purposes.css';

const GROUPS = ['own', 'common', 'receivers', 'other'] as const;

interface PickerProps {
  /** The ids of purposes that this screen cannot serve. */
  without?: readonly string[];
}

function useGroups({ without = [] }: PickerProps): [Purpose['group'], Purpose[]][] {
  useEffect(() => void listBuiltinDestinations(), []);
  const purposes = listPurposes().filter(({ id }) => !without.includes(id));
  return GROUPS.map((group): [Purpose['group'], Purpose[]] => [
    group,
    purposes.filter((purpose) => purpose.group === group),
  ]).filter(([, members]) => members.length > 0);
}

async function choose(id: string): Promise<void> {
  if (id !== purposeId.peek() && (!draftDestination.peek() || (await mayDropDraft()))) choosePurpose(id);
}

function PurposeButton({
  purpose: { id, title, hint },
  look,
}: {
  purpose: Purpose;
  look: 'small' | 'plain' | 'card';
}): JSX.Element {
  const hintId = useId();
  const button = (
    <button
      type="button"
      class={look === 'small' ? 'small' : undefined}
      aria-pressed={id === purposeId.value}
      {...(look === 'card' ? { 'aria-describedby': hintId } : { title: hint })}
      onClick={() => void choose(id)}
    >
      {title}
    </button>
  );
  if (look !== 'card') return button;
  return (
    <div class="purpose-card">
      {button}
      <p id={hintId} class="muted">
        {hint}
      </p>
    </div>
  );
}

/** Every purpose, one click away. `compact` puts them in a row, without their hints. */
export function PurposeButtons({ compact, ...props }: PickerProps & { compact?: boolean }): JSX.Element {
  const id = useId();
  return (
    <section class={compact ? 'purposes compact' : 'purposes'} aria-labelledby={id}>
      <h2 id={id}>{t('purpose.question')}</h2>
      {useGroups(props).map(([group, members]) => (
        <div key={group} class={`purpose-group ${group}`}>
          {!compact && group !== 'common' && <h3>{t(`purpose.group.${group}`)}</h3>}
          {members.map((purpose) => (
            <PurposeButton
              key={purpose.id}
              purpose={purpose}
              look={compact ? 'small' : group === 'common' ? 'card' : 'plain'}
            />
          ))}
        </div>
      ))}
    </section>
  );
}

/** The same as a native select. */
export function PurposeSelect(props: PickerProps): JSX.Element {
  const groups = useGroups(props);
  const current = purposeId.value;
  const isListed = groups.some(([, members]) => members.some(({ id }) => id === current));
  return (
    <Field label={t('purpose.label')}>
      {(control) => (
        <select
          {...control}
          value={isListed ? current : ''}
          onChange={({ currentTarget: select }) =>
            // If she keeps her draft, nothing redraws the list.
            void choose(select.value).then(() => (select.value = purposeId.peek()))
          }
        >
          {!isListed && <option value="">{t('purpose.none')}</option>}
          {groups.map(([group, members]) => (
            <optgroup key={group} label={t(`purpose.group.${group}`)}>
              {members.map(({ id, title }) => (
                <option key={id} value={id}>
                  {title}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
      )}
    </Field>
  );
}
