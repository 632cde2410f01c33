import type { JSX } from 'preact';
import { Dialog } from '../components/dialog';
import { t } from '../state/language';
import { keysLabel, type Shortcut, SHORTCUT_KEYS } from '../state/keyboard';

export function ShortcutList({ onClose }: { onClose: () => void }): JSX.Element {
  const rows = [
    ...Object.entries(SHORTCUT_KEYS).map(([name, key]) => [key, t(`shortcut.${name as Shortcut}`)]),
    ['Z', t('shortcut.undo')],
    ['Y', t('shortcut.redo')],
    ['V', t('shortcut.paste')],
  ];
  return (
    <Dialog title={t('shortcuts.title')} onClose={onClose}>
      <dl class="shortcut-list">
        {rows.map(([key, does]) => (
          <div key={key}>
            <dt>
              <kbd>{keysLabel(key)}</kbd>
            </dt>
            <dd>{does}</dd>
          </div>
        ))}
      </dl>
      <p class="muted">{t('shortcuts.others')}</p>
    </Dialog>
  );
}
