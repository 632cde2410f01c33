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
  /** The number of the field that starts here, if the fast path may copy fields, else 0. Markup has none. */
  readonly fieldToCopy?: number;
  /** Hears how many records the fast path ended, and before which field it stopped. */
  copied?(records: number, field: number): void;
}

/** All that a format knows of the conversion around it. */
export interface FormatContext {
  stages: Pick<Stages, 'run' | 'needsWholeValues'>;
  recorder: Recorder;
  /** How many bytes a text takes in the output. */
  measure: (text: string) => number;
  warn(problem: Problem): void;
  find(finding: Finding): void;
}
