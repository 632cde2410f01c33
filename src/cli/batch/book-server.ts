/** The far side of `BookProcess`. */
import type { ConvertOptions } from '../../engine/options';
import { type Problem, toProblem } from '../../engine/problems/problem';
import { namedPartsOf } from '../../jobs/run';
import { withInput } from '../files/input';
import { convertJob, type FileJob, type SharedSettings } from './lane';

export type Question =
  | { kind: 'sheets'; input: string; options: ConvertOptions; output: string }
  | { kind: 'convert'; input: string; job: FileJob };
export type Request =
  | (Question & { passwords: readonly string[] | undefined })
  | { kind: 'settings'; settings: SharedSettings }
  | { kind: 'password'; password: string | undefined }
  | { kind: 'stop' };
export type Reply =
  { bytes: number } | { wrongPasswords: number } | { answer: unknown } | { problem: Problem };

export function serveBooks(): void {
  const signal = { aborted: false };
  let settings: SharedSettings;
  const reply = (message: Reply): void => void process.send!(message);
  let onPassword: (password: string | undefined) => void;

  function answer(question: Extract<Request, Question>): Promise<unknown> {
    const passwords = [...(question.passwords ?? [])];
    // Only the batch's own process has the terminal.
    async function askPassword(wrongPasswords: number): Promise<string | undefined> {
      reply({ wrongPasswords });
      const password = await new Promise<string | undefined>((resolve) => (onPassword = resolve));
      if (password !== undefined) passwords.unshift(password);
      return password;
    }
    const open: typeof withInput = (file, work) =>
      withInput(file, (input) => work({ ...input, passwords, askPassword }));
    return question.kind === 'convert'
      ? convertJob(question.job, settings, { signal, onProgress: (bytes) => reply({ bytes }) }, open)
      : open(question.input, (file) => namedPartsOf(file, question.options, question.output));
  }

  // A terminal sends these to every process of the batch.
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => (signal.aborted = true));
  process.on('disconnect', () => process.exit());
  process.on('message', (request: Request) => {
    if (request.kind === 'settings') settings = request.settings;
    else if (request.kind === 'password') onPassword(request.password);
    else if (request.kind === 'stop') signal.aborted = true;
    else
      answer(request).then(
        (value) => reply({ answer: value }),
        (error) => reply({ problem: toProblem(error) }),
      );
  });
}
