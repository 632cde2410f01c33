import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import { askToConfirm } from '../components/dialog';
import { language, t } from '../state/language';

export function Section({
  title,
  lead,
  children,
}: {
  title: string;
  lead?: string;
  children: ComponentChildren;
}): JSX.Element {
  const id = useId();
  return (
    <section class="card stack" aria-labelledby={id}>
      <div>
        <h2 id={id}>{title}</h2>
        {lead && <p class="muted">{lead}</p>}
      </div>
      {children}
    </section>
  );
}

interface ItemProps {
  name: string;
  badge?: string;
  detail: ComponentChildren;
  actions: [label: string, act: () => unknown][];
  children?: ComponentChildren;
}

/** A row of a `settings-list`. Its buttons say which row they belong to. */
export function Item({ name, badge, detail, actions, children }: ItemProps): JSX.Element {
  return (
    <li class="stack tight">
      <div class="row spread">
        <div class="settings-item-text">
          <strong>{name}</strong> {badge && <span class="badge">{badge}</span>}
          <p class="muted">{detail}</p>
        </div>
        <div class="row settings-item-actions">
          {actions.map(([label, act]) => (
            <button
              key={label}
              type="button"
              class="small quiet"
              aria-label={`${label}: ${name}`}
              onClick={() => void act()}
            >
              {label}
            </button>
          ))}
        </div>
      </div>
      {children}
    </li>
  );
}

export function confirmDeletion(name: string, message: string): Promise<boolean> {
  return askToConfirm({
    title: t('settings.delete.title', { name }),
    message,
    action: t('settings.delete'),
    danger: true,
  });
}

export function formatTime(time: number): string {
  return new Date(time).toLocaleString(language(), { dateStyle: 'medium', timeStyle: 'medium' });
}
