import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { type Problem, toProblem } from '../engine/problems/problem';
import { EXIT_USAGE, exitCodeOf } from './exit-codes';
import { printJson, problemJson, say, t, translator } from './terminal';

/** Each file in `commands` adds one command, or a pair that belongs together. */
const commands = import.meta.glob<{ register(program: Command): void }>(
  ['./commands/*.ts', '!**/*.test.ts'],
  {
    eager: true,
  },
);

function createProgram(): Command {
  const program = new Command('mojimori')
    .description(t('cli.description'))
    .version(version, '--version', t('cli.flag.version'))
    .helpOption('-h, --help', t('cli.flag.help'))
    .helpCommand('help [COMMAND]', t('cli.flag.help'))
    .configureHelp({ styleTitle: (title) => translator.optional(`cli.title.${title}`) ?? title })
    .configureOutput({ outputError: () => {} })
    .exitOverride();
  const { './commands/convert.ts': convert, ...others } = commands;
  for (const command of [convert, ...Object.values(others)]) command.register(program);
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
  const program = createProgram();
  try {
    await program.parseAsync(args[0]?.toLowerCase() === 'help' ? args.with(0, 'help') : args, {
      from: 'user',
    });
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
    if (args.includes('--json')) printJson({ ok: false, error: problemJson(problem) });
    process.exitCode = exitCodeOf(problem);
  }
}

// A reader such as `head` may leave before the report ends.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
void main(process.argv.slice(2));
