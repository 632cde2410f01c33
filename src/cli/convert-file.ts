import type { Progress } from '../engine/io';
import { ProblemError } from '../engine/problems/problem';
import type { ListRequest } from '../jobs/lists';
import { type JobOutput, previewJob, previewWithLists, runJob } from '../jobs/run';
import { isStream } from './files/disk';
import { DiskFiles } from './files/disk-files';
import type { InputFile } from './files/input';
import { type OutputFlags, outputNames } from './files/logged-output';
import type { JobSettings } from './job-settings';
import { translator } from './terminal';

/** Runs one input's job on the disk, or previews it if `outputFile` is null. */
export async function convertFile(
  source: InputFile,
  outputFile: string | null,
  { options, rules, alsoRead }: Pick<JobSettings, 'options' | 'rules' | 'alsoRead'>,
  flags: OutputFlags & Omit<ListRequest, 'words'>,
  progress: Progress = {},
): Promise<JobOutput[]> {
  const job = { source, options, rules, ...progress };
  const { findings, changedRows, force } = flags;
  const lists =
    (findings ?? changedRows) === undefined ? undefined : { findings, changedRows, words: translator };
  const files = (): DiskFiles => new DiskFiles([source], { force, signal: progress.signal, alsoRead });
  if (outputFile === null) return lists ? previewWithLists(job, lists, files()) : previewJob(job);
  if (options.verify && [outputFile, flags.log].some((file) => file && isStream(file))) {
    throw new ProblemError({ code: 'options-conflict', first: '--verify', second: '- (stdout)' });
  }
  return runJob(job, outputNames(outputFile, flags), files(), lists);
}
