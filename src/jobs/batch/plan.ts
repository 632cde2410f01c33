import type { ConvertOptions } from '../../engine/options';
import { outputExtension } from '../../engine/formats/file-kind';
import { type Problem, toProblem } from '../../engine/problems/problem';
import {
  checkNamePattern,
  logName,
  numberedName,
  outputName,
  splitExtension,
} from '../../settings/output-name';
import { type BatchInput, splitPath } from './inputs';

/** One output to write. With a `problem`, it fails without being tried. */
export interface Task<Input extends BatchInput = BatchInput> {
  input: Input;
  /** Within the output folder, whose subfolders mirror the input's. Empty if there is a `problem`. */
  output: string;
  options: ConvertOptions;
  /** Whether its workbook's other sheets have tasks too. */
  isOneOfAllSheets?: boolean;
  problem?: Problem;
}

export interface NamedPart {
  name: string;
  options: ConvertOptions;
}

export interface Naming {
  pattern: string;
  preset: string;
  /** One moment for the whole batch. */
  now: Date;
}

/**
 * The outputs of `inputs`. Throws if the pattern suits no file at all. `sheetsOf` is asked only when every
 * sheet is wanted, and then about any file, since a workbook may have any name.
 */
export async function planTasks<Input extends BatchInput>(
  inputs: readonly Input[],
  options: ConvertOptions,
  naming: Naming,
  sheetsOf: (input: Input, outputName: string) => Promise<NamedPart[]>,
): Promise<Task<Input>[]> {
  checkNamePattern(naming.pattern, naming.preset);
  const tasks: Task<Input>[] = [];
  for (const input of inputs) {
    if (input.problem) {
      tasks.push({ input, output: '', options, problem: input.problem });
      continue;
    }
    const [folder, fileName] = splitPath(input.path);
    try {
      const extension = outputExtension(fileName, options);
      const name = outputName(naming.pattern, fileName, { ...naming, extension });
      if (!options.allSheets) tasks.push({ input, output: folder + name, options });
      else
        for (const part of await sheetsOf(input, name))
          tasks.push({
            input,
            output: folder + part.name,
            options: part.options,
            isOneOfAllSheets: !part.options.allSheets,
          });
    } catch (error) {
      tasks.push({ input, output: '', options, problem: toProblem(error) });
    }
  }
  return tasks;
}

/** The same for paths that are one file on Windows or macOS. */
export function foldPath(path: string): string {
  return path.normalize('NFC').toLowerCase();
}

/** The paths that a task may write or remove. */
export function targetsOf(task: Task, withLog = true): string[] {
  if (task.problem) return [];
  return outputsOf(task).flatMap((output) => (withLog ? [output, logName(output)] : output));
}

/** With a row limit, a task writes either its plain name or numbered parts. The first stands for them all. */
function outputsOf(task: Task): string[] {
  return hasRowLimit(task) ? [task.output, numberedName(task.output, 1)] : [task.output];
}

export function hasRowLimit({ options }: Task): boolean {
  return options.table?.maxRows !== undefined;
}

export function hasOutputAmong(task: Task, existing: ReadonlySet<string>): boolean {
  return outputsOf(task).some((output) => existing.has(output));
}

/** The existing files that a task replaces or removes: its targets, and the further parts of an earlier run. */
export function existingTargets(task: Task, existing: Pick<ReadonlySet<string>, 'has'>): string[] {
  const paths = targetsOf(task);
  if (paths.length > 0 && hasRowLimit(task))
    for (let number = 2; existing.has(numberedName(task.output, number)); number++)
      paths.push(numberedName(task.output, number), logName(numberedName(task.output, number)));
  return paths.filter((path) => existing.has(path));
}

/** What goes before the paths within each folder to give them a common root. */
export type Roots = Record<'input' | 'output', string>;

/** For folders of which neither holds the other. */
export const SEPARATE_ROOTS: Roots = { input: 'input/', output: 'output/' };

/**
 * Why these tasks may not start, if there is a reason. `identify` gives something that all names of an
 * existing file share, which catches the links that paths do not show.
 */
export function findConflict<Input extends BatchInput>(
  tasks: readonly Task<Input>[],
  roots: Roots,
  identify: { input(input: Input): string | undefined; output(path: string): string | undefined },
  withLogs = true,
): Problem | undefined {
  const originals = new Set(
    tasks.flatMap(({ input }) => [foldPath(roots.input + input.path), identify.input(input) ?? []].flat()),
  );
  const writers = new Map<string, string>();
  for (const task of tasks) {
    const input = task.input.path;
    for (const file of targetsOf(task, withLogs)) {
      const place = foldPath(roots.output + file);
      const identity = identify.output(file);
      if (originals.has(place) || (identity !== undefined && originals.has(identity)))
        return { code: 'batch-lands-on-input', input, file };
      const first = writers.get(place);
      if (first !== undefined) return { code: 'batch-collision', first, second: input, file };
      writers.set(place, input);
    }
  }
  return findConflictOfParts(tasks, roots);
}

/** How many parts a task has is known only once it runs, so every number counts as taken. */
function findConflictOfParts(tasks: readonly Task[], roots: Roots): Problem | undefined {
  const limited = tasks.filter((task) => !task.problem && hasRowLimit(task));
  const byPlace = new Map(limited.map((task) => [foldPath(roots.output + task.output), task]));
  const wholeOf = (path: string): Task | undefined => {
    const [stem, extension] = splitExtension(foldPath(path));
    return /_\d{3,}$/.test(stem) ? byPlace.get(stem.replace(/_\d+$/, '') + extension) : undefined;
  };
  for (const { input, output } of byPlace.size > 0 ? tasks : []) {
    const [overInput, overOutput] = [wholeOf(roots.input + input.path), wholeOf(roots.output + output)];
    if (overInput) return { code: 'batch-lands-on-input', input: overInput.input.path, file: input.path };
    if (overOutput)
      return { code: 'batch-collision', first: overOutput.input.path, second: input.path, file: output };
  }
  return undefined;
}
