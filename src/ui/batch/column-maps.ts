/** What goes into each of the destination's columns. Files with other headers need other choices. */
import { batch, signal } from '@preact/signals';
import type { Task } from '../../jobs/batch/plan';
import type { Filling } from '../convert/columns/column-choice';
import { filled, type Given } from '../convert/columns/unfilled-columns';
import { chosenOptions, options } from '../state/settings';

/** Each takes the place of the shared map and values for one file. They end with the batch's files. */
export const ownMaps = signal<ReadonlyMap<string, Given>>(new Map());

/** A map names the destination's columns, and so means nothing under others. */
function keyOf({ input, options }: Task): string {
  return JSON.stringify([input.path, options.sheet, options.table?.columns?.map(({ Name }) => Name)]);
}

/** A bank's values are the office's and the day's, whatever the file. */
export function givenFor(task: Task, own: ReadonlyMap<string, Given>): Given {
  const { map, set } = own.get(keyOf(task)) ?? task.options;
  return { map, set: task.options.table?.zengin ? task.options.set : set };
}

function keep(tasks: readonly Task[], givenOf: (task: Task) => Given): void {
  ownMaps.value = new Map([...ownMaps.peek(), ...tasks.map((task) => [keyOf(task), givenOf(task)] as const)]);
}

function share({ map, set }: Given): void {
  chosenOptions.value = { ...chosenOptions.peek(), map, ...(!options.peek().table?.zengin && { set }) };
}

/** What holds for `all` the files is a setting like any other, which a profile can save. */
export function fillColumn(
  tasks: readonly Task[],
  all: readonly Task[],
  name: string,
  filling: Filling,
): void {
  // The plan may not have caught up with her last choice.
  const givenOf = (task: Task): Given =>
    filled(ownMaps.peek().get(keyOf(task)) ?? options.peek(), name, filling);
  if (tasks.length < all.length) return keep(tasks, givenOf);
  batch(() => {
    share(givenOf(tasks[0]));
    ownMaps.value = new Map();
  });
}

/** Convert has only the shared map, so one file's becomes that, and each of the others keeps its own. */
export function shareMapOf(task: Task, all: readonly Task[]): void {
  // Until some file has its own, what she chooses there is for the whole batch.
  if (ownMaps.peek().size === 0) return;
  batch(() => {
    keep(all, ({ options: { map, set } }) => ({ map, set }));
    ownMaps.value = new Map([...ownMaps.peek()].filter(([key]) => key !== keyOf(task)));
    share(task.options);
  });
}
