import { ProblemError } from '../problems/problem';
import type { Edit } from './edits';

/** A value's edits are all in memory at once, with about 300 bytes each while stages are merged. */
const MAX_VALUE_EDITS = 1_000_000;

/** For edits whose number has no bound but the length of a whole value. */
export function addEdit(edits: Edit[], edit: Edit): void {
  if (edits.push(edit) > MAX_VALUE_EDITS)
    throw new ProblemError({ code: 'too-many-changes', limit: MAX_VALUE_EDITS });
}
