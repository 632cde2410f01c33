import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { Dialog } from '../components/dialog';
import { Notice } from '../components/notice';
import { t } from '../state/language';
import { route } from '../state/route';
import { useConflicts } from './conflict-check';
import { ruleSetTitle } from './dictionary-list';
import { hasUnsavedWork, isEdited, isTyping, opened, startFrom } from './draft';
import { isBusy, save } from './draft-store';

const waiting = signal<((mayGoOn: boolean) => void) | undefined>(undefined);

/** True if there is nothing unsaved, or if the person has saved it or agrees to lose it. The caller does the losing. */
export async function mayDiscard(): Promise<boolean> {
  if (!hasUnsavedWork.peek()) return true;
  answer(false);
  return new Promise((resolve) => (waiting.value = resolve));
}

function answer(mayGoOn: boolean): void {
  waiting.peek()?.(mayGoOn);
  waiting.value = undefined;
}

/** A save that fails keeps her here, where the screen says why. */
async function saveAndGoOn(): Promise<void> {
  await save();
  answer(!isEdited.peek());
}

export function LeaveDialog(): JSX.Element | null {
  const { count } = useConflicts();
  if (!waiting.value) return null;
  const actions = (
    <>
      <button type="button" class="danger" disabled={isBusy.value} onClick={() => answer(true)}>
        {t('ruleEditor.discard')}
      </button>
      {isEdited.value && (
        <button type="button" class="primary" disabled={isBusy.value} onClick={() => void saveAndGoOn()}>
          {t('ruleEditor.leave.save')}
        </button>
      )}
    </>
  );
  return (
    <Dialog title={t('ruleEditor.leave.title')} onClose={() => answer(false)} actions={actions}>
      {isEdited.value && <p>{t('ruleEditor.leave.message', { name: ruleSetTitle(opened.value.name) })}</p>}
      {isTyping.value && <p>{t('ruleEditor.leave.typing')}</p>}
      {isEdited.value && count > 0 && <Notice tone="warning">{t('conflictSign.unsaved', { count })}</Notice>}
    </Dialog>
  );
}

/**
 * Asks before a link or the Back button leaves the screen with unsaved work, until the returned function
 * is called. `popstate` comes before the `hashchange` that the shell follows, which then finds no change.
 */
export function guardLeaving(): () => void {
  function onPopState(): void {
    if (/^#\/rules(\/|$)/.test(location.hash) || !hasUnsavedWork.peek()) return;
    history.pushState(null, '', `#/${route.peek().join('/')}`);
    void mayDiscard().then((agreed) => {
      if (!agreed) return;
      startFrom(opened.peek());
      isTyping.value = false;
      history.back();
    });
  }
  addEventListener('popstate', onPopState);
  return () => removeEventListener('popstate', onPopState);
}
