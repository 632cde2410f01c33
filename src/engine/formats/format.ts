import type { Problem } from '../problems/problem';
import type { Finding } from '../record/findings';
import type { Recorder } from '../record/recorder';
import type { Stages } from '../replace/stages';

/** Finds the values in a stream of text, runs the stages on each, and writes through the recorder. */
export interface Format {
  write(text: string): void;
  end(): void;
  /** Whether a record starts here, and the fast path may copy records in which nothing changes. */
  readonly mayCopyLines: boolean;
  /** Hears of the records that the fast path copied. */
  copiedLines?(count: number): void;
}

/** All that a format knows of the conversion around it. */
export interface FormatContext {
  stages: Pick<Stages, 'run' | 'needsWholeValues'>;
  recorder: Recorder;
  /** How many bytes a text takes in the output. */
  measure(text: string): number;
  warn(problem: Problem): void;
  find(finding: Finding): void;
}
