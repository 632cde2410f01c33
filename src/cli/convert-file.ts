import type { Progress } from '../engine/io';
import { ProblemError } from '../engine/problems/problem';
import { type JobOutput, previewJob, runJob } from '../jobs/run';
import { isStream } from './files/disk';
import { DiskFiles } from './files/disk-files';
import type { InputFile } from './files/input';
import { type OutputFlags, outputNames } from './files/logged-output';
import type { JobSettings } from './job-settings';

/** Runs one input's job on the disk, or previews it if `outputFile` is null. */
export async function convertFile(
  source: InputFile,
  outputFile: string | null,
  { options, rules, rulesFile }: Pick<JobSettings, 'options' | 'rules' | 'rulesFile'>,
  flags: OutputFlags,
  progress: Progress = {},
): Promise<JobOutput[]> {
  const job = { source, options, rules, ...progress };
  if (outputFile === null) return previewJob(job);
  if (options.verify && [outputFile, flags.log].some((file) => file && isStream(file))) {
    throw new ProblemError({ code: 'options-conflict', first: '--verify', second: '- (stdout)' });
  }
  const files = new DiskFiles([source], {
    force: flags.force,
    signal: progress.signal,
    alsoRead: rulesFile ? [rulesFile] : [],
  });
  return runJob(job, outputNames(outputFile, flags), files);
}
