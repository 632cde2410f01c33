/** A decision restarts the preview, which takes the summary off the page until the new one is ready. */
import { effect } from '@preact/signals';
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { previewJob } from '../convert/session';

let place: { tableTop: number; viewportTop: number; row: number | undefined } | undefined;

function release(): void {
  place = undefined;
  document.body.style.minHeight = '';
}

// No summary will come back after these.
effect(() => {
  const state = previewJob.state.value;
  const isEmpty = state.status === 'done' && state.value.changes.length === 0;
  if (isEmpty || state.status === 'failed' || state.status === 'cancelled') release();
});
addEventListener('hashchange', release);

/**
 * Call `remember` before the rules change. The next summary's table is then where this one was, on the
 * page and within itself, with the focus on the row that has taken the place of `row`.
 */
export function useKeptPlace(): {
  container: RefObject<HTMLDivElement | null>;
  remember: (row?: number) => void;
} {
  const container = useRef<HTMLDivElement>(null);
  const table = (): HTMLElement | null | undefined => container.current?.querySelector('[role=table]');
  useLayoutEffect(() => {
    const element = table();
    if (!place || !element) return;
    const { tableTop, viewportTop, row = 0 } = place;
    release();
    element.scrollTop = tableTop;
    scrollBy(0, element.getBoundingClientRect().top - viewportTop);
    // The table draws the rows at its new position once it has heard of the scroll.
    requestAnimationFrame(() =>
      setTimeout(() => {
        if (document.activeElement !== document.body) return;
        const next = element.querySelector<HTMLElement>(`[aria-rowindex="${row + 2}"] .decide`);
        (next ?? element).focus({ preventScroll: true });
      }),
    );
  }, []);
  function remember(row?: number): void {
    const element = table();
    if (!element) return;
    place = { tableTop: element.scrollTop, viewportTop: element.getBoundingClientRect().top, row };
    // Otherwise the shorter page would jump.
    document.body.style.minHeight = `${document.body.offsetHeight}px`;
  }
  return { container, remember };
}
