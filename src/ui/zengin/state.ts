/** What belongs to one bank file alone, and so reaches no profile. The screens load this, so it stays light. */
import { effect, signal } from '@preact/signals';
import type { ConvertOptions } from '../../engine/options';
import { inputFile } from '../detect/open-file';

export const FORM_ID = 'bank-form';

/** `2027-04-26`, or empty. */
export const fileDate = signal('');
export const batchDate = signal('');
/** Whether the open file is a bank's, and is shown as a table. */
export const readsBankFile = signal(false);

/** The date comes last, so that it outweighs one that was written into a profile by hand, even while it is empty. */
export function withDate(options: ConvertOptions, date: string): ConvertOptions {
  if (!options.table?.zengin) return options;
  const others = Object.entries(options.set).filter(([name]) => name !== '振込指定日');
  return { ...options, set: { ...Object.fromEntries(others), 振込指定日: date } };
}

/** To the first value that is missing or wrong. */
export function leadToForm(): void {
  const control = document.querySelector<HTMLElement>(`#${FORM_ID} :is(:invalid, [aria-invalid])`);
  control?.closest('details')?.setAttribute('open', '');
  control?.focus();
}

effect(() => {
  void inputFile.value;
  fileDate.value = '';
  readsBankFile.value = false;
});
