import type { Report } from '../engine/convert/report';
import { runConversion } from '../engine/convert/run';
import type { Progress } from '../engine/io';
import type { InputFile } from './files/input';
import { type OutputFlags, writeLoggedOutput } from './files/logged-output';
import type { JobSettings } from './job-settings';

export interface ConvertedFile {
  report: Report;
  logFile: string | null;
}

/** Converts one input to its output and log, or previews it if `outputFile` is null. */
export async function convertFile(
  source: InputFile,
  outputFile: string | null,
  { options, rules, rulesFile }: Pick<JobSettings, 'options' | 'rules' | 'rulesFile'>,
  flags: OutputFlags,
  progress: Progress = {},
): Promise<ConvertedFile> {
  const job = { source, options, rules, ...progress };
  if (outputFile === null) return { report: await runConversion(job), logFile: null };
  const { result, logFile } = await writeLoggedOutput(
    source,
    outputFile,
    { ...flags, alsoRead: rulesFile ? [rulesFile] : [] },
    (sinks) => runConversion({ ...job, ...sinks }),
  );
  return { report: result, logFile };
}
