/**
 * Which encoding the open file is read in. An answer belongs to one file and stays out of the shared
 * settings, so it cannot reach the next file, a batch or a profile.
 */
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Detection } from '../../engine/detect/detection';
import { runInWorker } from '../../workers/bridge';
import { Job } from '../state/job';
import { options, setOption } from '../state/settings';
import { isWorkbookFile } from '../workbook/opening';

export const QUESTION_ID = 'encoding-question';

export const inputFile = signal<File | undefined>(undefined);
export const detectJob = new Job<Detection>();
/** From the start of a large file, until `detectJob` has checked all of it. */
export const provisional = signal<Detection | undefined>(undefined);
/** Whether the person tried to go on without answering. */
export const reminded = signal(false);

const answer = signal<{ file: File; encoding: string } | undefined>(undefined);
const reopened = signal(false);
const setting = computed(() => options.value.inputEncoding);
/** Files that the app made from text, which are UTF-8 for sure. */
const madeFromText = new WeakSet<File>();

/** `auto` until the question is answered. */
export const inputEncoding = computed(() =>
  answer.value && answer.value.file === inputFile.value ? answer.value.encoding : setting.value,
);

export const awaitsAnswer = computed(
  () => !!inputFile.value && !isWorkbookFile(inputFile.value) && inputEncoding.value === 'auto',
);
export const showsQuestion = computed(() => awaitsAnswer.value || reopened.value);

export function openText(name: string, text: string): void {
  const file = new File([text], name);
  madeFromText.add(file);
  batch(() => {
    answer.value = { file, encoding: 'utf-8' };
    inputFile.value = file;
  });
}

/** Reads the open file, and no other, in this encoding. */
export function confirmEncoding(encoding: string): void {
  batch(() => {
    answer.value = { file: inputFile.value!, encoding };
    reopened.value = reminded.value = false;
  });
}

/** A choice in the list answers the question, or else changes the setting that was made beforehand. */
export function chooseEncoding(encoding: string): void {
  if (inputFile.value && setting.value === 'auto' && encoding !== 'auto') return confirmEncoding(encoding);
  batch(() => {
    answer.value = undefined;
    reopened.value = false;
    setOption('inputEncoding', encoding);
  });
}

function startDetection(file: File): void {
  const request = { file, options: options.value };
  void detectJob.start(
    async (control) => {
      provisional.value = await runInWorker('detect', 'estimate', request, { signal: control.signal });
      return runInWorker('detect', 'detect', request, control);
    },
    { total: file.size },
  );
}

export function askAgain(): void {
  reopened.value = true;
  startDetection(inputFile.value!);
}

export function leadToQuestion(): void {
  reminded.value = true;
  document.getElementById(QUESTION_ID)?.focus();
}

effect(() => {
  const file = inputFile.value;
  untracked(() => {
    detectJob.reset();
    provisional.value = undefined;
    reopened.value = reminded.value = false;
    if (file && !isWorkbookFile(file) && !madeFromText.has(file)) startDetection(file);
  });
});

// A profile that names an encoding takes over from an earlier answer.
setting.subscribe((encoding) => {
  if (encoding !== 'auto' && !madeFromText.has(inputFile.peek()!)) answer.value = undefined;
});

effect(() => {
  // Pasted text is not examined until the list is set back to `auto`.
  if (awaitsAnswer.value && detectJob.state.peek().status === 'idle')
    untracked(() => startDetection(inputFile.value!));
});
