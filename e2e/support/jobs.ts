import type { Page } from '@playwright/test';

/**
 * Makes a worker stop answering when it is next given the task, until `resume` is called. A test can
 * then look at a running job without racing it.
 */
export async function stallTask(page: Page, task: string): Promise<{ resume(): Promise<void> }> {
  const resume = await page.evaluateHandle((task) => {
    const post = Worker.prototype.postMessage;
    let send = (): void => undefined;
    Worker.prototype.postMessage = function (this: Worker, message: { argumentList?: { value: unknown }[] }) {
      if (message.argumentList?.[1]?.value !== task) return post.call(this, message);
      Worker.prototype.postMessage = post;
      send = () => post.call(this, message);
    };
    return () => {
      // The task may not have been given yet.
      Worker.prototype.postMessage = post;
      send();
    };
  }, task);
  return { resume: () => resume.evaluate((send) => send()) };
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

/** Any of them may have the task, and one may be ended before it answers. */
export async function crashWorkers(page: Page): Promise<void> {
  for (const worker of page.workers())
    await worker.evaluate(() => void setTimeout(() => reportError(new Error('crash')))).catch(() => {});
}
