import { type Command, Option } from 'commander';
import { requireEncoding } from '../../engine/codecs/registry';
import { ProblemError } from '../../engine/problems/problem';
import type { EscapeSettings } from '../../engine/tools/escapes/escapes';
import { ESCAPE_KINDS } from '../../engine/tools/escapes/kinds';
import { withInput } from '../files/input';
import { writeLoggedOutput } from '../files/logged-output';
import { addToolFlags, toolOptions } from '../option-flags';
import { say, t } from '../terminal';

interface EscapeFlags {
  charset?: string;
  binary?: boolean;
  mimeForm?: string;
  force?: boolean;
}

export function register(program: Command): void {
  for (const direction of ['encode', 'decode'] as const) {
    const command = program
      .command(direction)
      .description(t(`cli.${direction}`))
      .argument('<KIND>', ESCAPE_KINDS.join(', '))
      .argument('<IN>', t('cli.convert.in'))
      .argument('<OUT>', t('cli.restore.out'))
      .option('--charset <NAME>', t('escapes.charset.help'))
      .addOption(new Option('--binary', t('escapes.binary.help')).conflicts('charset'));
    if (direction === 'encode') command.option('--mime-form <b|q>', t('cli.encode.mimeForm'));
    addToolFlags(command).action((kind: string, input: string, output: string, flags: EscapeFlags) =>
      run(direction, kind, input, output, flags),
    );
  }
}

function oneOf<Value extends string>(option: string, value: string, values: readonly Value[]): Value {
  const found = values.find((known) => known === value.toLowerCase());
  if (!found) throw new ProblemError({ code: 'bad-option', option, value, expected: values.join(', ') });
  return found;
}

async function run(
  direction: EscapeSettings['direction'],
  kind: string,
  inputFile: string,
  outputFile: string,
  flags: EscapeFlags,
): Promise<void> {
  const settings: EscapeSettings = {
    direction,
    kind: oneOf('KIND', kind, ESCAPE_KINDS),
    charset: requireEncoding(flags.charset ?? 'utf-8').name,
    binary: flags.binary ?? false,
    mimeForm: oneOf('--mime-form', flags.mimeForm ?? 'b', ['b', 'q']),
    options: toolOptions(flags),
  };
  const { runEscapes } = await import('../../engine/tools/escapes/escapes');
  await withInput(inputFile, (source) =>
    writeLoggedOutput(source, outputFile, { force: flags.force, log: false }, ({ output }) =>
      runEscapes({ ...settings, source, output }),
    ),
  );
  if (outputFile !== '-') say(t('cli.wroteOutput', { file: outputFile }));
}
