import type { Page } from '@playwright/test';

export interface StalledTask {
  resume(): Promise<void>;
  /** Waits until a worker has the task, and makes that worker throw. */
  crash(): Promise<void>;
}

/**
 * Makes a worker stop answering when it is next given the task, until `resume` is called. A test can
 * then look at a running job without racing it.
 */
export async function stallTask(page: Page, task: string): Promise<StalledTask> {
  const stalled = await page.evaluateHandle((task) => {
    const post = Worker.prototype.postMessage;
    let send = (): void => undefined;
    const given = new Promise<Worker>((resolve) => {
      Worker.prototype.postMessage = function (
        this: Worker,
        message: { argumentList?: { value: unknown }[] },
      ) {
        if (message.argumentList?.[1]?.value !== task) return post.call(this, message);
        Worker.prototype.postMessage = post;
        send = () => post.call(this, message);
        resolve(this);
      };
    });
    return {
      resume() {
        // The task may not have been given yet.
        Worker.prototype.postMessage = post;
        send();
      },
      // Comlink reads the arguments outside its `try`.
      crash: async () => (await given).postMessage({ argumentList: [null] }),
    };
  }, task);
  return {
    resume: () => stalled.evaluate((handle) => handle.resume()),
    crash: () => stalled.evaluate((handle) => handle.crash()),
  };
}

export function spooledFiles(page: Page): Promise<string[]> {
  return page.evaluate(async () => {
    const root = await navigator.storage.getDirectory();
    const folder = await root.getDirectoryHandle('mojimori-spool', { create: true });
    const names = [];
    for await (const name of folder.keys()) names.push(name);
    return names;
  });
}
