import { expose } from 'comlink';
import type { Progress } from '../engine/io';
import { type Problem, toProblem } from '../engine/problems/problem';
import { filePasswords } from '../storage/file-passwords';
import { FEATURES } from './features';

type Task = (input: unknown, progress: Progress) => unknown;

const PROGRESS_INTERVAL_MS = 80;

/** The bridge gives a worker one task at a time. */
let running = new AbortController();

const api = {
  async run(
    feature: keyof typeof FEATURES,
    task: string,
    input: unknown,
    passwords: [File, string][],
  ): Promise<{ value: unknown } | { problem: Problem }> {
    for (const [file, password] of passwords) filePasswords.set(file, password);
    running = new AbortController();
    const { signal } = running;
    let reportedAt = 0;
    const onProgress = (done: number): void => {
      if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
      reportedAt = performance.now();
      postMessage(done);
    };
    try {
      const tasks = (await FEATURES[feature]()) as unknown as Record<string, Task>;
      return { value: await tasks[task](input, { signal, onProgress }) };
    } catch (error) {
      return { problem: toProblem(error) };
    }
  },

  cancel(): void {
    running.abort();
  },
};

export type WorkerApi = typeof api;

expose(api);
