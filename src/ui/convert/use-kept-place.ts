import type { RefObject } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

/**
 * A decision restarts the preview, which drops the focus and may change the verdict above the summary. Call
 * `remember` before it. With the next `report`, the table is then where it was on the screen, and the focus
 * is on the row that has taken the place of `row`.
 */
export function useKeptPlace(report: object): {
  container: RefObject<HTMLDivElement | null>;
  remember: (row?: number) => void;
} {
  const container = useRef<HTMLDivElement>(null);
  const kept = useRef<{ row: number; top: number } | undefined>(undefined);
  const table = (): HTMLElement => container.current!.querySelector('[role=table]')!;
  useEffect(() => {
    const place = kept.current;
    kept.current = undefined;
    // Someone who has moved on in the meantime is not called back.
    if (!place || document.activeElement !== document.body) return;
    scrollBy(0, table().getBoundingClientRect().top - place.top);
    const next = table().querySelector<HTMLElement>(`[aria-rowindex="${place.row + 2}"] .decide`);
    (next ?? table()).focus({ preventScroll: true });
  }, [report]);
  function remember(row = 0): void {
    kept.current = container.current ? { row, top: table().getBoundingClientRect().top } : undefined;
  }
  return { container, remember };
}
