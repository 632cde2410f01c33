/** Which of a file's columns goes into which of the destination's. Files with other headers need other maps. */
import { batch, signal } from '@preact/signals';
import type { ConvertOptions } from '../../engine/options';
import type { Task } from '../../jobs/batch/plan';
import { options, setOption } from '../state/settings';

type ColumnMap = ConvertOptions['map'];

/** Each takes the place of the shared map for one file. They end with the batch's files. */
export const ownMaps = signal<ReadonlyMap<string, ColumnMap>>(new Map());

/** A map names the destination's columns, and so means nothing under others. */
export function mapKeyOf({ input, options }: Task): string {
  return JSON.stringify([input.path, options.sheet, options.table?.columns?.map(({ Name }) => Name)]);
}

function keep(tasks: readonly Task[], mapOf: (task: Task) => ColumnMap): void {
  ownMaps.value = new Map([
    ...ownMaps.peek(),
    ...tasks.map((task) => [mapKeyOf(task), mapOf(task)] as const),
  ]);
}

/** What holds for `all` the files is a setting like any other, which a profile can save. */
export function mapColumn(tasks: readonly Task[], all: readonly Task[], name: string, source: string): void {
  // The plan may not have caught up with her last choice.
  const mapOf = (task: Task): ColumnMap => ({
    ...(ownMaps.peek().get(mapKeyOf(task)) ?? options.peek().map),
    [name]: source,
  });
  if (tasks.length < all.length) return keep(tasks, mapOf);
  batch(() => {
    setOption('map', mapOf(tasks[0]));
    ownMaps.value = new Map();
  });
}

/** Convert has only the shared map, so one file's becomes that, and each of the others keeps its own. */
export function shareMapOf(task: Task, all: readonly Task[]): void {
  if (ownMaps.peek().size === 0) return;
  batch(() => {
    keep(all, (other) => other.options.map);
    ownMaps.value = new Map([...ownMaps.peek()].filter(([key]) => key !== mapKeyOf(task)));
    setOption('map', task.options.map);
  });
}
