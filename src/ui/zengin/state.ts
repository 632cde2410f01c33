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
  const { 振込指定日: _stored, ...set } = options.set;
  return { ...options, set: { ...set, 振込指定日: date } };
}

effect(() => {
  void inputFile.value;
  fileDate.value = '';
  readsBankFile.value = false;
});
