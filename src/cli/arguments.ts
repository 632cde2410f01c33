/** Mends or refuses what shells and slips make of a command line, for every command alike. */
import fs from 'node:fs';
import path from 'node:path';
import type { Command, Option } from 'commander';
import { ProblemError } from '../engine/problems/problem';
import { t } from './terminal';

/** The names that commands give to arguments that are files to read. */
const INPUT_ARGUMENTS = ['IN', 'FILE', 'PART', 'CONVERTED', 'A', 'B'];

function placeholderOf(option: Option): string {
  return /<(.*)>/.exec(option.flags)?.[1] ?? '';
}

/** PowerShell reads an unquoted `4,20,60` as a list, and passes `4 20 60`. A header may have spaces of its own. */
function withCommas(placeholder: string, value: string): string {
  if (/[,，、]/.test(value)) return value;
  const isPlainList =
    ['N,N,…', 'A,B'].includes(placeholder) ||
    (placeholder === 'COLUMNS' && /^\d+(-\d+)?( \d+(-\d+)?)+$/.test(value));
  if (isPlainList) return value.trim().replace(/ +/g, ',');
  return placeholder === 'COLUMN=N,…' ? value.replace(/(?<==\d+) +/g, ',') : value;
}

function checkValue(option: Option, value: string, looksLikeFlag: boolean): void {
  const name = option.long;
  if (looksLikeFlag) throw new ProblemError({ code: 'usage', detail: t('cli.flagAsValue', { name, value }) });
  if (value === '' && ['FILE', 'OUT'].includes(placeholderOf(option)))
    throw new ProblemError({ code: 'usage', detail: t('cli.commander.optionMissingArgument', { name }) });
}

/** The arguments as Commander should see them. Throws for a flag without its value, which would swallow the next. */
export function prepareArguments(program: Command, given: readonly string[]): string[] {
  const rest = [...given];
  const prepared: string[] = [];
  let command = program;
  const optionNamed = (name: string): Option | undefined =>
    command.options.find(({ long, short }) => name === long || name === short);
  while (rest.length > 0 && rest[0] !== '--') {
    const word = rest.shift()!;
    command = command.commands.find((candidate) => candidate.name() === word) ?? command;
    const [, name = word, attached] = /^(--[^=]+)=(.*)$/s.exec(word) ?? [];
    const option = optionNamed(name);
    let value = option?.required ? (attached ?? rest.shift()) : undefined;
    if (!option || value === undefined) {
      prepared.push(word);
      continue;
    }
    const looksLikeFlag = /^(--[a-z]|-h$)/.test(value) || optionNamed(value) !== undefined;
    checkValue(option, value, attached === undefined && looksLikeFlag);
    const placeholder = placeholderOf(option);
    // Through a `.cmd` file, PowerShell's list arrives as several arguments.
    while (
      placeholder === 'N,N,…' &&
      /^[\d ]+$/.test(value) &&
      /^\d+$/.test(rest[0] ?? '') &&
      !fs.existsSync(rest[0])
    )
      value += ` ${rest.shift()}`;
    prepared.push(`${option.long}=${withCommas(placeholder, value)}`);
  }
  return [...prepared, ...rest];
}

function isFolder(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isDirectory();
}

/** The files that `*` and `?` in the last part of a path stand for. A file that has this very name wins. */
function matchesOf(pattern: string): string[] {
  const name = path.basename(pattern);
  if (!/[*?]/.test(name) || !pattern.endsWith(name) || fs.existsSync(pattern)) return [pattern];
  const folder = pattern.slice(0, -name.length);
  const source = name
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const wanted = new RegExp(`^${source}$`, process.platform === 'win32' ? 'isu' : 'su');
  let names: string[] = [];
  try {
    names = fs.readdirSync(folder || '.');
  } catch {
    // Opening the pattern as a file says what is wrong.
  }
  const matches = names
    // Hidden files and Office's lock files are matched only on purpose.
    .filter((found) => wanted.test(found) && (!/^(\.|~\$)/.test(found) || found[0] === name[0]))
    .map((found) => folder + found)
    .filter((file) => !isFolder(file))
    .sort();
  return matches.length > 0 ? matches : [pattern];
}

/** Windows leaves `*.csv` to the program. Several matches never spill into the next argument, which may be an output. */
export function expandWildcards(command: Command): void {
  command.commands.forEach(expandWildcards);
  if (command.name() === 'export') return;
  for (const argument of command.registeredArguments) {
    if (!INPUT_ARGUMENTS.includes(argument.name())) continue;
    argument.argParser((pattern: string, earlier: unknown) => {
      const files = matchesOf(pattern);
      if (argument.variadic) return [...((earlier ?? []) as string[]), ...files];
      if (files.length > 1) throw new ProblemError({ code: 'several-matches', pattern, count: files.length });
      return files[0];
    });
  }
}
