import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { RefusedError } from '../engine/convert/run';
import { type Problem, toProblem } from '../engine/problems/problem';
import { expandWildcards, prepareArguments } from './arguments';
import { EXIT_FAILED, EXIT_USAGE, exitCodeOf } from './exit-codes';
import { findingsJson } from './report-output';
import { printJson, problemJson, say, stdoutProblem, t, translator, writeOut } from './terminal';

/** Each file in `commands` adds one command, or a pair that belongs together. */
const commands = import.meta.glob<{ register(program: Command): void }>(
  ['./commands/*.ts', '!**/*.test.ts'],
  {
    eager: true,
  },
);

/** Declaring the other commands' flags would cost `convert`, which scripts run in loops, a tenth of its start. */
function createProgram(firstWord: string | undefined): Command {
  const program = new Command('mojimori')
    .description(t('cli.description'))
    .version(version, '--version', t('cli.flag.version'))
    .helpOption('-h, --help', t('cli.flag.help'))
    .helpCommand('help [COMMAND]', t('cli.flag.help'))
    .configureHelp({ styleTitle: (title) => translator.optional(`cli.title.${title}`) ?? title })
    .configureOutput({ outputError: () => {}, writeOut })
    .exitOverride();
  const { './commands/convert.ts': convert, ...others } = commands;
  convert.register(program);
  if (firstWord !== 'convert') for (const command of Object.values(others)) command.register(program);
  expandWildcards(program);
  return program;
}

/** Commander's complaints, in the user's language where we have the words. */
function usageProblem({ code, message }: CommanderError): Problem {
  const name = /'(.*?)'/.exec(message)?.[1];
  const similar = /Did you mean (?:one of )?(.*)\?/.exec(message)?.[1];
  const detail = translator.optional(`cli.${code}`, { name, similar }) ?? message.replace(/^error: /, '');
  return { code: 'usage', detail };
}

async function main(args: string[]): Promise<void> {
  const program = createProgram(args[0]);
  try {
    const words = args[0]?.toLowerCase() === 'help' ? args.with(0, 'help') : args;
    await program.parseAsync(prepareArguments(program, words), { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError && /^commander\.(help|version)/.test(error.code)) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
      return;
    }
    const problem = error instanceof CommanderError ? usageProblem(error) : toProblem(error);
    say(t('cli.error', { message: translator.describe(problem) }));
    if ('details' in problem) say(...(problem.details as string[]));
    const hint = translator.optional(`cli.hint.${problem.code}`, problem);
    if (hint) say(hint);
    if (args.includes('--json'))
      printJson({
        ok: false,
        error: problemJson(problem),
        ...(error instanceof RefusedError && findingsJson(error.reports)),
      });
    process.exitCode = exitCodeOf(problem);
  }
}

/** A script must not take a report that is cut short for a whole one. */
function checkStdout(): void {
  const problem = stdoutProblem();
  if (!problem) return;
  say(t('cli.error', { message: translator.describe(problem) }));
  process.exitCode ||= EXIT_FAILED;
}

// Where stderr or a terminal fails, there is nowhere to say so.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
void main(process.argv.slice(2)).then(checkStdout);
