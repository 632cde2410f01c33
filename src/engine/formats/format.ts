import type { Plan } from '../convert/plan';
import type { Recorder } from '../record/recorder';
import type { Overflow } from '../record/report';
import type { Problem } from '../problems/problem';

/** Finds the values in a stream of text, runs the stages on each, and writes through the recorder. */
export interface Format {
  write(text: string): void;
  end(): void;
  /** Whether a record starts here, and the fast path may copy records in which nothing changes. */
  readonly mayCopyLines: boolean;
  /** Hears of the records that the fast path copied. */
  copiedLines?(count: number): void;
}

export interface FormatContext {
  plan: Plan;
  recorder: Recorder;
  warn(problem: Problem): void;
  overflow(field: Overflow): void;
}
