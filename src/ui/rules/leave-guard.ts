import { askToConfirm } from '../components/dialog';
import { route } from '../state/route';
import { t } from '../state/language';
import { hasUnsavedWork, isTyping, opened, startFrom } from './draft';

/** True if there is nothing unsaved, or if the person agrees to lose it. The caller does the losing. */
export async function mayDiscard(): Promise<boolean> {
  if (!hasUnsavedWork.peek()) return true;
  return askToConfirm({
    title: t('ruleEditor.discard.title'),
    message: t('ruleEditor.discard.message', { name: opened.peek().name }),
    action: t('ruleEditor.discard'),
    danger: true,
  });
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
