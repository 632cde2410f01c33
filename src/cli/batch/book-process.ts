import type { ChildProcess } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Progress } from '../../engine/io';
import { type Problem, ProblemError } from '../../engine/problems/problem';
import { temporaryPrefix } from '../files/temporary-name';
import { passwordsFor } from '../passwords';
import type { Question, Reply, Request } from './book-server';
import type { SharedSettings } from './lane';

/** An entry of tools/vite.cli.config.ts, which lies beside every chunk. */
const HELPER_SCRIPT = 'batch-thread.js';
const STOP_POLL_MS = 20;

/** The terminal takes one question at a time. */
let prompts = Promise.resolve();

export function helperScript(): string {
  return fileURLToPath(new URL(HELPER_SCRIPT, import.meta.url));
}

/** V8 aborts when its heap is full, which Windows shows as code 134, and Linux kills what outgrows the machine. */
function crashProblem(file: string, code: number | null, signal: string | null): Problem {
  const isMemory = code === 134 || ['SIGABRT', 'SIGTRAP', 'SIGKILL'].includes(signal ?? '');
  return isMemory ? { code: 'out-of-memory', file } : { code: 'worker-crashed' };
}

/**
 * Opens workbooks, one at a time, in a process that is started when needed. A workbook can exhaust the
 * memory, and a thread that does so may take its whole process along.
 */
export class BookProcess {
  private child: ChildProcess | undefined;

  constructor(
    readonly prefix = temporaryPrefix(),
    private readonly settings?: SharedSettings,
  ) {}

  async ask<Answer>(question: Question, progress: Progress = {}): Promise<Answer> {
    const child = (this.child ??= await this.start());
    const secrets = passwordsFor(question.input);
    const poll = setInterval(() => progress.signal?.aborted && this.send({ kind: 'stop' }), STOP_POLL_MS);
    try {
      return await new Promise<Answer>((resolve, reject) => {
        const onEnd = (code: number | null, cause: string | null): void => {
          this.child = undefined;
          reject(
            new ProblemError(
              progress.signal?.aborted ? { code: 'cancelled' } : crashProblem(question.input, code, cause),
            ),
          );
        };
        child.on('close', onEnd).on('message', (reply: Reply) => {
          if ('bytes' in reply) progress.onProgress?.(reply.bytes);
          else if ('wrongPasswords' in reply)
            prompts = prompts.then(async () =>
              this.send({ kind: 'password', password: await secrets.askPassword?.(reply.wrongPasswords) }),
            );
          else if ('answer' in reply) resolve(reply.answer as Answer);
          else reject(new ProblemError(reply.problem));
        });
        if (child.exitCode !== null || child.signalCode !== null) onEnd(child.exitCode, null);
        this.send({ ...question, passwords: secrets.passwords });
      });
    } finally {
      clearInterval(poll);
      child.removeAllListeners('close').removeAllListeners('message');
    }
  }

  async end(): Promise<void> {
    const { child } = this;
    if (child?.kill('SIGKILL')) await new Promise((ended) => child.once('exit', ended));
  }

  private async start(): Promise<ChildProcess> {
    const { fork } = await import('node:child_process');
    const child = fork(helperScript(), [this.prefix], { serialization: 'advanced', stdio: 'ignore' });
    // An error that matters is followed by `close`.
    this.child = child.on('error', () => {});
    if (this.settings) this.send({ kind: 'settings', settings: this.settings });
    return child;
  }

  private send(request: Request): void {
    if (this.child?.connected) this.child.send(request);
  }
}
