/** The far side of `BookProcess`. */
import type { ConvertOptions } from '../../engine/options';
import { type Problem, toProblem } from '../../engine/problems/problem';
import { namedPartsOf } from '../../jobs/run';
import { withInput } from '../files/input';
import { convertJob, type FileJob, type SharedSettings } from './lane';

export type Question =
  | { kind: 'sheets'; input: string; options: ConvertOptions; output: string }
  | { kind: 'convert'; input: string; job: FileJob };
export type Request = Question | { kind: 'settings'; settings: SharedSettings } | { kind: 'stop' };
export type Reply = { bytes: number } | { answer: unknown } | { problem: Problem };

export function serveBooks(): void {
  const signal = { aborted: false };
  let settings: SharedSettings;
  const reply = (message: Reply): void => void process.send!(message);
  const answer = (question: Question): Promise<unknown> =>
    question.kind === 'convert'
      ? convertJob(question.job, settings, { signal, onProgress: (bytes) => reply({ bytes }) })
      : withInput(question.input, (file) => namedPartsOf(file, question.options, question.output));

  // A terminal sends these to every process of the batch.
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => (signal.aborted = true));
  process.on('disconnect', () => process.exit());
  process.on('message', (request: Request) => {
    if (request.kind === 'settings') settings = request.settings;
    else if (request.kind === 'stop') signal.aborted = true;
    else
      answer(request).then(
        (value) => reply({ answer: value }),
        (error) => reply({ problem: toProblem(error) }),
      );
  });
}
