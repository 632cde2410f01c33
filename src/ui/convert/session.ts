/** The work on the open file. It outlives the screen, so a visit elsewhere loses nothing, and ends with the file. */
import { computed, effect, type ReadonlySignal, type Signal, signal, untracked } from '@preact/signals';
import { outputExtension } from '../../engine/formats/file-kind';
import { type ConvertOptions, isXlsxName } from '../../engine/options';
import { type Problem, toProblem } from '../../engine/problems/problem';
import type { Rule } from '../../engine/rules/rule';
import { nameForSheet } from '../../engine/workbook/parts';
import { outputName, splitExtension } from '../../settings/output-name';
import type { ConvertRequest } from '../../workers/features/convert';
import { pack } from '../../workers/packed-list';
import { fileOptions, hasUnsavedWork, inputFile } from '../detect/open-file';
import { awaitsAnswer, inputEncoding } from '../detect/question';
import type { GridModel, GridSettings } from '../grid/model';
import { openGrid } from '../grid/open-grid';
import { hold } from '../state/holds';
import { activeDestination, namePattern, namePreset, options, ruleSet, rulesToRun } from '../state/settings';
import { isWorkbookFile } from '../workbook/opening';
import { fileDate, readsBankFile, withDate } from '../zengin/state';

export interface Session {
  file: File;
  grid: GridModel;
  /** Her decisions for a column or for everywhere that are to last only as long as the file. */
  ownRules: Signal<readonly Rule[]>;
  /** Undefined until the encoding and the destination are known. Without the grid's corrections. */
  settings: ReadonlySignal<GridSettings | undefined>;
}

/** The shared options with the open file's own. */
export const screenOptions = computed((): ConvertOptions => ({
  ...withDate(options.value, fileDate.value),
  ...fileOptions.value,
  inputEncoding: inputEncoding.value,
  ...(readsBankFile.value && { format: 'zengin' }),
}));

/** The output's name, before any sheet's or part's label, or why the pattern gives none. */
export const plannedName = computed((): { name: string; problem?: Problem } => {
  const [file, current] = [inputFile.value, screenOptions.value];
  if (!file) return { name: '' };
  try {
    const extension = outputExtension(file.name, current);
    const name = outputName(namePattern.value, file.name, { preset: namePreset.value, extension });
    return { name: isWorkbookFile(file) && !current.allSheets ? nameForSheet(name, current.sheet) : name };
  } catch (error) {
    return { name: '', problem: toProblem(error) };
  }
});

function startSession(file: File): Session {
  const ownRules = signal<readonly Rule[]>([]);
  // As text, so that what changes no value, such as confirming the estimate, starts no new pass.
  const optionsAsJson = computed(() => {
    const current = screenOptions.value;
    const lacksDestination = current.destination !== '' && !activeDestination.value;
    if (inputFile.value !== file || awaitsAnswer.value || lacksDestination) return undefined;
    const outputFormat = isXlsxName(plannedName.value.name) ? 'xlsx' : current.outputFormat;
    // The key serves only the list of changed rows, which asks for it.
    return JSON.stringify({ ...current, outputFormat, key: '' });
  });
  const rules = computed(() => {
    const [shared, own] = [ruleSet.value, ownRules.value];
    let all: Promise<readonly Rule[]> | undefined;
    // After hers, whose numbers in the log then stay those of her list.
    const withOwn = async (): Promise<readonly Rule[]> => [
      ...(shared?.rules ?? (await rulesToRun())),
      ...own,
    ];
    return own.length === 0 ? rulesToRun : () => (all ??= withOwn());
  });
  const settings = computed(() => {
    void ruleSet.value;
    const json = optionsAsJson.value;
    return json === undefined
      ? undefined
      : { options: JSON.parse(json) as ConvertOptions, rules: rules.value };
  });
  return { file, ownRules, settings, grid: openGrid(file, settings) };
}

export const session = signal<Session | undefined>(undefined);

/** What a task needs to write exactly what the grid shows. */
export async function requestOf({ file, grid, settings }: Session): Promise<ConvertRequest> {
  return { file, options: grid.options.peek()!, rules: await pack(await settings.peek()!.rules()) };
}

/** How many files the button will write. Undefined while that depends on rows that are not counted yet. */
export function countOutputs({ file, grid }: Session): number | undefined {
  const { allSheets, table } = screenOptions.value;
  const limit = table?.maxRows;
  if (limit === undefined && !(allSheets && isWorkbookFile(file))) return 1;
  const sheets = grid.summary.value?.sheets;
  return sheets?.reduce((sum, { rows }) => sum + (limit ? Math.max(1, Math.ceil(rows / limit)) : 1), 0);
}

/** Several outputs come as one ZIP. */
export function downloadName(current: Session): string | undefined {
  const [count, { name }] = [countOutputs(current), plannedName.value];
  if (count === undefined || name === '') return undefined;
  return count > 1 ? `${splitExtension(name)[0]}.zip` : name;
}

effect(() => {
  const file = inputFile.value;
  const started = untracked(() => file && startSession(file));
  session.value = started;
  return () => started?.grid.dispose();
});

effect(() => {
  const current = session.value;
  hasUnsavedWork.value = !!current && current.grid.handEdits.value.length + current.ownRules.value.length > 0;
});

effect(() => (hasUnsavedWork.value ? hold() : undefined));
