/** The dictionary in the editor: what is on screen, what was saved, and the steps between them. */
import { batch, computed, effect, signal } from '@preact/signals';
import { DEFAULT_DICTIONARY, type Dictionary } from '../../settings/dictionary';
import { hold } from '../state/holds';

/** Never changed in place, so a step back is an earlier value and shares the rules that it did not touch. */
export type Content = Omit<Dictionary, 'name'>;

interface Opened {
  name: string;
  content: Content;
  /** Undefined if no dictionary of this name is stored. */
  revision: string | undefined;
}

const MAX_UNDO_STEPS = 200;

export const EMPTY_CONTENT: Content = { rules: [], tests: [] };

/** What the edits started from. */
export const opened = signal<Opened>({
  name: DEFAULT_DICTIONARY,
  content: EMPTY_CONTENT,
  revision: undefined,
});
export const draft = signal(EMPTY_CONTENT);
export const undoSteps = signal<readonly Content[]>([]);
export const redoSteps = signal<readonly Content[]>([]);
/** Whether a form holds typing that is not in the draft yet. */
export const isTyping = signal(false);

export const rules = computed(() => draft.value.rules);
export const tests = computed(() => draft.value.tests);
export const isEdited = computed(() => draft.value !== opened.value.content);
export const hasUnsavedWork = computed(() => isEdited.value || isTyping.value);

export function startFrom(next: Opened): void {
  batch(() => {
    opened.value = next;
    draft.value = next.content;
    undoSteps.value = redoSteps.value = [];
  });
}

export function edit(change: Partial<Content>): void {
  batch(() => {
    undoSteps.value = [...undoSteps.value.slice(1 - MAX_UNDO_STEPS), draft.value];
    redoSteps.value = [];
    draft.value = { ...draft.value, ...change };
  });
}

function step(from: typeof undoSteps, to: typeof undoSteps): void {
  const content = from.value.at(-1);
  if (!content) return;
  batch(() => {
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, draft.value];
    draft.value = content;
  });
}

export function undo(): void {
  step(undoSteps, redoSteps);
}

export function redo(): void {
  step(redoSteps, undoSteps);
}

/** `list` with `item` in the place of `old`, or at its end if `old` is not there. */
export function replacing<Item>(list: readonly Item[], old: Item | undefined, item: Item): Item[] {
  const index = old === undefined ? -1 : list.indexOf(old);
  return index < 0 ? [...list, item] : list.with(index, item);
}

effect(() => (hasUnsavedWork.value ? hold() : undefined));
