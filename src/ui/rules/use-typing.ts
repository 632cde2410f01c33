import { useLayoutEffect } from 'preact/hooks';
import { isTyping } from './draft';

/** For a form about the draft: while it is open, leaving asks first and another tab's save is not loaded. */
export function useTyping(): void {
  useLayoutEffect(() => {
    isTyping.value = true;
    return () => (isTyping.value = false);
  }, []);
}
