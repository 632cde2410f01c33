import { useEffect, useRef, useState } from 'preact/hooks';
import { type Problem, toProblem } from '../../engine/problems/problem';

export interface TaskState<Value> {
  /** The last result. It stays while the next is worked out, so that the page does not jump. */
  value?: Value;
  problem?: Problem;
  /** Whether that result or problem is for the present inputs. */
  isCurrent: boolean;
}

/**
 * Runs `work` whenever `inputs` change. Runs queue instead of overlapping, and only the newest one that
 * waits is kept, so that typing does not start a worker for each key.
 */
export function useTask<Value>(work: () => Promise<Value>, inputs: readonly unknown[]): TaskState<Value> {
  const [state, setState] = useState<{ value?: Value; problem?: Problem; inputs?: readonly unknown[] }>({});
  const queue = useRef(Promise.resolve());
  useEffect(() => {
    let wanted = true;
    queue.current = queue.current.then(async () => {
      if (!wanted) return;
      const outcome = await work().then(
        (value) => ({ value }),
        (error) => ({ problem: toProblem(error) }),
      );
      if (wanted) setState({ ...outcome, inputs });
    });
    return () => (wanted = false);
  }, [...inputs]);
  return { ...state, isCurrent: state.inputs?.every((input, index) => input === inputs[index]) ?? false };
}
