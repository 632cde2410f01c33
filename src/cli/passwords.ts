/** Where a workbook's password comes from. There is no flag, which other users and the shell's history would see. */
import { Writable } from 'node:stream';
import type { Source } from '../engine/io';
import { printable, say, t } from './terminal';

const MAX_TRIES = 3;

/** A batch opens a file to plan and again to convert. */
const typed = new Map<string, string>();
const givenUp = new Set<string>();

async function readUnseen(question: string): Promise<string> {
  const { createInterface } = await import('node:readline/promises');
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const prompt = createInterface({ input: process.stdin, output: nowhere, terminal: true, historySize: 0 });
  prompt.on('SIGINT', () => {
    prompt.close();
    process.kill(process.pid, 'SIGINT');
  });
  // Only now is the terminal's echo off. The line may hold a progress bar.
  process.stderr.write(`\r\x1b[K${printable(question)} `);
  try {
    return await prompt.question('');
  } catch {
    return ''; // Ctrl-D
  } finally {
    prompt.close();
    say('');
  }
}

export function passwordsFor(file: string): Pick<Source, 'passwords' | 'askPassword'> {
  const passwords = [typed.get(file), process.env.MOJIMORI_PASSWORD].filter(
    (password) => !!password,
  ) as string[];
  async function askPassword(wrongAnswers: number): Promise<string | undefined> {
    if (givenUp.has(file)) return undefined;
    if (wrongAnswers > 0 && wrongAnswers < MAX_TRIES) say(t('password.wrong'));
    const password = wrongAnswers < MAX_TRIES ? await readUnseen(t('cli.password', { file })) : '';
    if (password === '') return void givenUp.add(file);
    passwords.unshift(password);
    typed.set(file, password);
    return password;
  }
  const canAsk = file !== '-' && process.stdin.isTTY && process.stderr.isTTY;
  return canAsk ? { passwords, askPassword } : { passwords };
}
