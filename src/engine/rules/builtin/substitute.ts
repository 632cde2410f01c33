import type { BuiltinCategory } from '../../options';

/** Whether the output can hold a text. */
export type Holds = (text: string) => boolean;

export interface Step {
  category: BuiltinCategory;
  source: string;
}

export interface Substitute {
  text: string;
  /** What led to the text, in order. */
  steps: Step[];
}
