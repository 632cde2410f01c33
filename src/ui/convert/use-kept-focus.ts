import type { RefObject } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

/**
 * A decision restarts the preview, which makes the summary inert and so drops the focus. Call `remember`
 * before it, and the next `report` gives the focus to the row that has taken the place of `row`.
 */
export function useKeptFocus(report: object): {
  container: RefObject<HTMLDivElement | null>;
  remember: (row?: number) => void;
} {
  const container = useRef<HTMLDivElement>(null);
  const keptRow = useRef<number | undefined>(undefined);
  useEffect(() => {
    const row = keptRow.current;
    keptRow.current = undefined;
    if (row === undefined || document.activeElement !== document.body) return;
    const table = container.current!.querySelector<HTMLElement>('[role=table]')!;
    const next = table.querySelector<HTMLElement>(`[aria-rowindex="${row + 2}"] .decide`);
    (next ?? table).focus({ preventScroll: true });
  }, [report]);
  return { container, remember: (row = 0) => void (keptRow.current = row) };
}
