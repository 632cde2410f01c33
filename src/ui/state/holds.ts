import { computed, signal } from '@preact/signals';
import { holdLock, isLockHeld } from '../../storage/locks';

const LOCK = 'mojimori-busy';
const count = signal(0);

/** Whether this tab has a running job or an unsaved edit. */
export const isHeld = computed(() => count.value > 0);

/**
 * Marks a running job or an unsaved edit until the returned function is called. Meanwhile, closing the
 * tab asks first, and no tab applies an update.
 */
export function hold(): () => void {
  const lock = holdLock(LOCK);
  let released = false;
  count.value = count.peek() + 1;
  return () => {
    if (released) return;
    released = true;
    count.value = count.peek() - 1;
    void lock.then((release) => release());
  };
}

export async function isAnyTabHeld(): Promise<boolean> {
  return isHeld.value || isLockHeld(LOCK);
}

addEventListener('beforeunload', (event) => {
  if (isHeld.value) event.preventDefault();
});
