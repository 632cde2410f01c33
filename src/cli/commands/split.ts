import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { ProblemError } from '../../engine/problems/problem';
import { parseRowLimit, parseSizeLimit, partName } from '../../engine/tools/split/part-names';
import { allOrNone } from '../../jobs/files';
import { makeFolder } from '../files/disk';
import { DiskFiles } from '../files/disk-files';
import { withInput } from '../files/input';
import { ProgressBar } from '../progress-bar';
import { addRecordFlags, type RecordFlags, recordOptions } from '../record-flags';
import { confirm, printJson, problemJson, say, t, warn } from '../terminal';

interface SplitFlags extends RecordFlags {
  rows?: string;
  size?: string;
}

export function register(program: Command): void {
  const command = program
    .command('split')
    .description(t('cli.split'))
    .argument('<IN>', t('cli.convert.in'))
    .argument('<DIR>', t('cli.split.dir'))
    .option('--rows <N>', t('split.rows.help'))
    .option('--size <BYTES>', t('split.size.help'))
    .option('--header', t('split.header'));
  addRecordFlags(command).action(run);
}

/**
 * The parts of an earlier, longer split, which `join DIR/*` would pick up. Only an unbroken run of numbers
 * counts, so `sales_2024.csv` is not taken for one.
 */
function staleParts(pathOf: (index: number) => string, count: number): string[] {
  const stale: string[] = [];
  while (fs.existsSync(pathOf(count + stale.length))) stale.push(pathOf(count + stale.length));
  return stale;
}

/** Runs `work` with the folder in place. Folders that were made for it go again if it fails. */
async function withFolder(folder: string, work: () => Promise<void>): Promise<void> {
  const made = makeFolder(folder);
  try {
    await work();
  } catch (error) {
    for (const empty of made) await fs.promises.rmdir(empty).catch(() => {});
    throw error;
  }
}

async function run(inputFile: string, folder: string, flags: SplitFlags): Promise<void> {
  if (flags.rows === undefined && flags.size === undefined)
    throw new ProblemError({ code: 'usage', detail: t('cli.split.needsLimit') });
  const options = {
    ...recordOptions(flags),
    rows: flags.rows === undefined ? undefined : parseRowLimit(flags.rows, '--rows'),
    size: flags.size === undefined ? undefined : parseSizeLimit(flags.size, '--size'),
  };
  const { planSplit, writeParts } = await import('../../engine/tools/split/split');
  await withInput(inputFile, async (source) => {
    const bar = new ProgressBar(source.size);
    const plan = await planSplit(source, options, { onProgress: bar.update }).finally(() => bar.clear());
    const pathOf = (index: number): string => path.join(folder, partName(source.name, index));
    const files = plan.parts.map((_, index) => pathOf(index));
    const stale = staleParts(pathOf, files.length);
    await withFolder(folder, async () => {
      const leftover = { file: stale[0], count: stale.length };
      if (stale.length > 0 && !flags.force && !(await confirm(t('cli.split.removeQuestion', leftover)))) {
        throw new ProblemError({ code: 'stale-parts', ...leftover });
      }
      const disk = new DiskFiles([source], flags);
      await disk.reserve(stale, true);
      await disk.reserve(files);
      await allOrNone(disk, async () => {
        const outputs = await Promise.all(files.map((file) => disk.create(file)));
        const open = (index: number) => ({
          write: outputs[index].write,
          finish: () => outputs[index].close(),
        });
        await writeParts(source, plan, open, { onProgress: bar.update }).finally(() => bar.clear());
        for (const file of stale) disk.removeStale(file);
      });
    });

    const parts = plan.parts.map(({ rows, size }, index) => ({ file: files[index], rows, size }));
    warn(plan.warnings);
    say(t('cli.split.wrote', { count: files.length, first: files[0], last: files.at(-1) }));
    if (stale.length > 0) say(t('cli.split.removed', { count: stale.length }));
    if (flags.json)
      printJson({
        ok: true,
        encoding: plan.encoding,
        parts,
        removed: stale,
        warnings: plan.warnings.map(problemJson),
      });
  });
}
