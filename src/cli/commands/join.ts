import type { Command } from 'commander';
import { ProblemError } from '../../engine/problems/problem';
import { inPartOrder } from '../../engine/tools/split/part-names';
import { DiskFiles, writeWhole } from '../files/disk-files';
import { type InputFile, openBriefly } from '../files/input';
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

async function run(given: string[], flags: JoinFlags): Promise<void> {
  if (flags.json && flags.output === '-')
    throw new ProblemError({ code: 'options-conflict', first: '--json', second: '- (stdout)' });
  const options = recordOptions(flags);
  const files = inPartOrder(given);
  const { join } = await import('../../engine/tools/split/join');
  const parts: InputFile[] = [];
  try {
    for (const file of files) parts.push(openBriefly(file));
    const bar = new ProgressBar(2 * parts.reduce((sum, { size = 0 }) => sum + size, 0));
    const onProgress = flags.output === '-' ? undefined : bar.update;
    const report = await writeWhole(new DiskFiles(parts, flags), flags.output, (write) =>
      join(parts, options, write, { onProgress }).finally(() => bar.clear()),
    );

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
    for (const part of parts) part.close();
  }
}
