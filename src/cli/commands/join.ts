import type { Command } from 'commander';
import { ProblemError } from '../../engine/problems/problem';
import { inPartOrder } from '../../engine/tools/split/part-names';
import { checkOutputs } from '../files/guard';
import { type InputFile, openInput } from '../files/input';
import { PendingFile } from '../files/pending-file';
import { ProgressBar } from '../progress-bar';
import { addRecordFlags, type RecordFlags, recordOptions } from '../record-flags';
import { printJson, problemJson, say, t, warn } from '../terminal';

interface JoinFlags extends RecordFlags {
  output: string;
}

export function register(program: Command): void {
  const command = program
    .command('join')
    .description(t('cli.join'))
    .argument('<PART...>', t('cli.join.parts'))
    .requiredOption('--output <OUT>', t('cli.join.output'))
    .option('--header', t('join.header'));
  addRecordFlags(command).action(run);
}

/** A file is open only while it is read, since there may be more parts than a process may keep open. */
function openPart(file: string): InputFile {
  const input = openInput(file);
  if (input.size === undefined) return input;
  input.close();
  return {
    ...input,
    async *chunks() {
      const again = openInput(file);
      try {
        yield* again.chunks();
      } finally {
        again.close();
      }
    },
    close: () => {},
  };
}

async function run(given: string[], flags: JoinFlags): Promise<void> {
  if (flags.json && flags.output === '-')
    throw new ProblemError({ code: 'options-conflict', first: '--json', second: '- (stdout)' });
  const options = recordOptions(flags);
  const files = inPartOrder(given);
  const { join } = await import('../../engine/tools/split/join');
  const parts: InputFile[] = [];
  const output = new PendingFile(flags.output);
  try {
    for (const file of files) parts.push(openPart(file));
    await checkOutputs(
      parts.map(({ stats }) => stats),
      [flags.output],
      flags.force ?? false,
    );
    const bar = new ProgressBar(2 * parts.reduce((sum, { size = 0 }) => sum + size, 0));
    const onProgress = flags.output === '-' ? undefined : bar.update;
    const report = await join(parts, options, output.write, { onProgress }).finally(() => bar.clear());
    for (const part of parts) part.assertUnchanged();
    await output.commit();

    warn(report.warnings);
    if (files.some((file, index) => file !== given[index])) say(t('cli.join.sorted'));
    say(
      t('join.done', {
        count: files.length,
        rows: report.rows,
        size: t('size.bytes', { count: report.size }),
      }),
    );
    if (flags.output !== '-') say(t('cli.wroteOutput', { file: flags.output }));
    if (flags.json)
      printJson({
        ok: true,
        output: flags.output,
        parts: files,
        ...report,
        warnings: report.warnings.map(problemJson),
      });
  } finally {
    output.discard();
    for (const part of parts) part.close();
  }
}
