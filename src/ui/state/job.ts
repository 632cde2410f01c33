import { signal } from '@preact/signals';
import { type Problem, toProblem } from '../../engine/problems/problem';
import type { TaskControl } from '../../workers/bridge';
import { hold } from './holds';

type JobState<Value> =
  | { status: 'idle' | 'running' | 'cancelled' }
  | { status: 'done'; value: Value }
  | { status: 'failed'; problem: Problem };

/** One piece of background work as signals. Starting it again abandons the last: the latest job wins. */
export class Job<Value> {
  readonly state = signal<JobState<Value>>({ status: 'idle' });
  /** From 0 to 1, or undefined until there is something to tell. */
  readonly progress = signal<number | undefined>(undefined);
  private controller: AbortController | undefined;

  /**
   * Gives the result, or undefined if the work failed or was abandoned. `total` is what `onProgress`
   * counts up to. `hold` is for work that a person would be sorry to lose by closing the tab.
   */
  async start(
    work: (control: Required<TaskControl>) => Promise<Value>,
    settings: { total?: number; hold?: boolean } = {},
  ): Promise<Value | undefined> {
    this.stop('running');
    const { signal } = (this.controller = new AbortController());
    const release = settings.hold ? hold() : undefined;
    const onProgress = (done: number): void => {
      if (settings.total && !signal.aborted) this.progress.value = Math.min(1, done / settings.total);
    };
    try {
      const value = await work({ signal, onProgress });
      if (signal.aborted) return undefined;
      this.state.value = { status: 'done', value };
      return value;
    } catch (error) {
      if (!signal.aborted) this.state.value = { status: 'failed', problem: toProblem(error) };
      return undefined;
    } finally {
      release?.();
    }
  }

  get running(): boolean {
    return this.state.value.status === 'running';
  }

  get value(): Value | undefined {
    const state = this.state.value;
    return state.status === 'done' ? state.value : undefined;
  }

  cancel(): void {
    this.stop('cancelled');
  }

  reset(): void {
    this.stop('idle');
  }

  private stop(status: 'idle' | 'running' | 'cancelled'): void {
    this.controller?.abort();
    this.progress.value = undefined;
    this.state.value = { status };
  }
}
