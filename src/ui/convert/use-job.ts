import { useEffect, useMemo } from 'preact/hooks';
import { Job } from '../state/job';

/** A job that starts again whenever `inputs` change, once `ready` has been true, and ends with the component. */
export function useJob<Value>(
  work: Parameters<Job<Value>['start']>[0],
  inputs: unknown[],
  { ready = true, total = 0 } = {},
): Job<Value> {
  const job = useMemo(() => new Job<Value>(), inputs);
  useEffect(() => () => job.reset(), [job]);
  useEffect(() => {
    if (ready && job.state.peek().status === 'idle') void job.start(work, { total });
  }, [job, ready]);
  return job;
}
