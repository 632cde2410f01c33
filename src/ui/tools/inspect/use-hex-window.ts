import { useEffect, useState } from 'preact/hooks';
import { type Problem, toProblem } from '../../../engine/problems/problem';
import type { HexWindow } from '../../../engine/tools/inspect/cells';
import { runInWorker } from '../../../workers/bridge';
import type { EncodedFile } from '../../../workers/features/inspect';

/** Read beyond each edge of the view, so that ordinary scrolling seldom waits. */
const SPARE_BYTES = 2048;

interface Loaded {
  of: EncodedFile;
  window?: HexWindow;
  problem?: Problem;
}

/** The bytes and characters from `start` to `end`. One read runs at a time, however fast the view moves. */
export function useHexWindow(shown: EncodedFile, start: number, end: number): Omit<Loaded, 'of'> {
  const [last, setLast] = useState<Loaded>();
  const [isReading, setReading] = useState(false);
  const { window, problem } = last?.of === shown ? last : { window: undefined, problem: undefined };
  const isCovered =
    window !== undefined &&
    window.start <= start &&
    window.start + window.bytes.length >= Math.min(end, shown.file.size);
  useEffect(() => {
    if (isCovered || isReading || problem) return;
    setReading(true);
    void runInWorker('inspect', 'hexWindow', {
      ...shown,
      start: Math.max(0, start - SPARE_BYTES),
      end: end + SPARE_BYTES,
    })
      .then(
        (read) => setLast({ of: shown, window: read }),
        (error) => setLast({ of: shown, problem: toProblem(error) }),
      )
      .finally(() => setReading(false));
  });
  return { window, problem };
}
