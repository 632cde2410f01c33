/** What is known of the stored dictionaries. It is apart from the database so that the first screen stays small. */
import { signal } from '@preact/signals';
import type { Problem } from '../../engine/problems/problem';
import * as screenWords from '../../locales/screen-words';
import { optionalText, t } from '../state/language';

/** Undefined until the store has answered. */
export const dictionaryNames = signal<readonly string[] | undefined>(undefined);
/** Why the active dictionary's rules do not apply, if they do not. */
export const activeDictionaryProblem = signal<Problem | undefined>(undefined);

/** What a stored rule set is called on screen. */
export function ruleSetTitle(name: string): string {
  return screenWords.ruleSetTitle(name, { t, optional: optionalText });
}
