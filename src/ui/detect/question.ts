/** Which encoding the open file is read in: her answer, or else an estimate that is shown as one. */
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Detection } from '../../engine/detect/detection';
import { runInWorker } from '../../workers/bridge';
import { afterFirstRows } from '../state/first-rows';
import { Job } from '../state/job';
import { options } from '../state/settings';
import { isWorkbookFile } from '../workbook/opening';
import { fileOptions, inputFile, ownFileOptions, setFileOption } from './open-file';

export const QUESTION_ID = 'encoding-question';

export const detectJob = new Job<Detection>();
/** From the start of a large file, until `detectJob` has checked all of it. */
export const provisional = signal<Detection | undefined>(undefined);
/** Whether the person tried to go on without answering. */
export const reminded = signal(false);

const reopened = signal(false);
const textFile = computed(() =>
  inputFile.value && !isWorkbookFile(inputFile.value) ? inputFile.value : undefined,
);

/** `auto` until the question is answered. */
export const chosenEncoding = computed(() => fileOptions.value.inputEncoding);
const isOpen = computed(() => textFile.value !== undefined && chosenEncoding.value === 'auto');

/** The reading that is shown without her answer. An uncertain one is not: she chooses among the candidates. */
export const estimate = computed(() => {
  if (!isOpen.value) return undefined;
  const detection = detectJob.running ? provisional.value : detectJob.value;
  const isFit = detection && !detection.problem && (detection.certain || detectJob.running);
  return isFit ? detection.candidates[0]?.encoding : undefined;
});

export const inputEncoding = computed(() => estimate.value ?? chosenEncoding.value);
export const awaitsAnswer = computed(() => isOpen.value && estimate.value === undefined);
export const showsQuestion = computed(() => reopened.value || (awaitsAnswer.value && !detectJob.running));

let detection: Promise<unknown> = Promise.resolve();

/** Reads the open file, and no other, in this encoding. */
export function confirmEncoding(encoding: string): void {
  batch(() => {
    setFileOption('inputEncoding', encoding);
    reopened.value = reminded.value = false;
  });
}

function startDetection(file: File): void {
  const request = { file, options: options.value };
  detection = detectJob.start(
    async (control) => {
      provisional.value = await runInWorker('detect', 'estimate', request, { signal: control.signal });
      if (provisional.peek()?.candidates.length) await afterFirstRows(file);
      return runInWorker('detect', 'detect', request, control);
    },
    { total: file.size },
  );
}

export function askAgain(): void {
  reopened.value = true;
  if (!detectJob.value && !detectJob.running) startDetection(inputFile.value!);
}

/**
 * Takes the estimate as her answer, once the whole file has borne it out. Otherwise it leads her to the
 * question, and gives false.
 */
export async function confirmEstimate(): Promise<boolean> {
  const [file, shown] = [inputFile.peek(), estimate.peek()];
  if (isOpen.peek()) await detection;
  if (file !== inputFile.peek()) return false;
  if (!isOpen.peek()) return true;
  const settled = estimate.peek();
  if (settled !== undefined && (shown ?? settled) === settled) {
    confirmEncoding(settled);
    return true;
  }
  reopened.value = reminded.value = true;
  requestAnimationFrame(() => document.getElementById(QUESTION_ID)?.focus());
  return false;
}

effect(() => {
  const file = textFile.value;
  untracked(() => {
    detectJob.reset();
    provisional.value = undefined;
    reopened.value = reminded.value = false;
    // A profile's encoding is checked too, since this file may not be like the last.
    if (file && ownFileOptions.value.inputEncoding === undefined) startDetection(file);
  });
});

effect(() => {
  // Pasted text is not examined until the list is set back to `auto`.
  if (isOpen.value && detectJob.state.peek().status === 'idle')
    untracked(() => startDetection(inputFile.value!));
});
