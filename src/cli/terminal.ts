import type { Problem } from '../engine/problems/problem';
import { printable } from '../engine/text/printable';
import { type Messages, Translator } from '../locales/translator';
import { fileError } from './files/errors';
import { writeAll } from './files/write-all';

function prefersJapanese(): boolean {
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  // Windows sets none of the variables. Elsewhere `Intl`, which is slow to start, knows no more than they do.
  const ofSystem = (): string =>
    process.platform === 'win32' ? new Intl.DateTimeFormat().resolvedOptions().locale : '';
  return /^ja/i.test(LC_ALL || LC_MESSAGES || LANG || ofSystem());
}

const language = prefersJapanese() ? 'ja' : 'en';
// As text, so that only the language in use is parsed.
const areas = import.meta.glob<string>('../locales/*/*.json', {
  eager: true,
  query: '?raw',
  import: 'default',
});
const messages = Object.keys(areas)
  .filter((file) => file.includes(`/${language}/`))
  .map((file) => JSON.parse(areas[file]) as Messages);
export const translator = new Translator(language, Object.assign({}, ...messages) as Messages);
export const { t } = translator;

export { printable };

/** Tells the person, on stderr. */
export function say(...lines: string[]): void {
  for (const line of lines) process.stderr.write(`${printable(line)}\n`);
}

let stdoutError: unknown;

export function writeOut(text: string): void {
  if (stdoutError) return;
  try {
    // Node's stream tells of a failure late, and of a short write never. A Windows console needs it, for Unicode.
    if (process.stdout.isTTY) process.stdout.write(text);
    else writeAll(1, Buffer.from(text));
  } catch (error) {
    stdoutError = error;
  }
}

/** Why stdout did not get everything, unless its reader left early, as `head` does. */
export function stdoutProblem(): Problem | undefined {
  const problem = stdoutError ? fileError(stdoutError, 'stdout', 'write').problem : undefined;
  return problem?.code === 'pipe-closed' ? undefined : problem;
}

/** Prints a command's result, on stdout. */
export function print(...lines: string[]): void {
  for (const line of lines) writeOut(`${printable(line)}\n`);
}

/** In ASCII, since PowerShell reads a program's output in the console's code page. */
export function printJson(value: unknown): void {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeOut(`${JSON.stringify(value).replace(/[\u007f-\uffff]/g, escape)}\n`);
}

export function warn(problems: readonly Problem[]): void {
  for (const problem of problems) {
    say(t('cli.warning', { message: translator.describe(problem) }));
    const advice = translator.optional(`cli.advice.${problem.code}`, problem);
    if (advice) say(advice);
  }
}

/** A problem for `--json`: its code and facts, and its words. */
export function problemJson(problem: Problem): Problem & { message: string } {
  return { ...problem, message: translator.describe(problem) };
}

/** False unless a person at a terminal says yes. */
export async function confirm(question: string): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return false;
  const { createInterface } = await import('node:readline/promises');
  const prompt = createInterface({ input: process.stdin, output: process.stderr });
  try {
    return /^(y|yes|はい)$/i.test(
      (await prompt.question(`${printable(question)} [y/N] `)).normalize('NFKC').trim(),
    );
  } catch {
    return false; // Ctrl-C or Ctrl-D
  } finally {
    prompt.close();
  }
}

function displayWidth(text: string): number {
  const wide =
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\uffe0-\uffe6\u{1f300}-\u{3ffff}]/gu;
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(wide, '..')].length;
}

/** Lines whose columns line up, wide characters included. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells)
    row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, displayWidth(cell))));
  return cells.map((row) =>
    row
      .map((cell, i) => cell + ' '.repeat(widths[i] - displayWidth(cell)))
      .join('  ')
      .trimEnd(),
  );
}
