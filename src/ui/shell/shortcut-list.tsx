import type { JSX } from 'preact';
import { Dialog } from '../components/dialog';
import { NEXT_FINDING_KEY } from '../grid/keys';
import { t } from '../state/language';
import { keysLabel, type Shortcut, SHORTCUT_KEYS } from '../state/keyboard';

export function ShortcutList({ onClose }: { onClose: () => void }): JSX.Element {
  const rows = [
    ...Object.entries(SHORTCUT_KEYS).map(([name, key]) => [key, t(`shortcut.${name as Shortcut}`)]),
    ['Z', t('shortcut.undo')],
    ['Y', t('shortcut.redo')],
    ['V', t('shortcut.paste')],
  ].map(([key, does]) => [keysLabel(key), does]);
  rows.push([NEXT_FINDING_KEY, t('shortcut.next')]);
  return (
    <Dialog title={t('shortcuts.title')} onClose={onClose}>
      <dl class="shortcut-list">
        {rows.map(([key, does]) => (
          <div key={key}>
            <dt>
              <kbd>{key}</kbd>
            </dt>
            <dd>{does}</dd>
          </div>
        ))}
      </dl>
      <p class="muted">{t('shortcuts.others')}</p>
    </Dialog>
  );
}
