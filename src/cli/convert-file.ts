import type { Report } from '../engine/record/report';
import { runConversion } from '../engine/convert/run';
import type { Progress } from '../engine/io';
import { ProblemError } from '../engine/problems/problem';
import { type InputFile, withInput } from './files/input';
import { type OutputFlags, writeLoggedOutput } from './files/logged-output';
import { isStream } from './files/pending-file';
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
  if (options.verify && [outputFile, flags.log].some((file) => file && isStream(file))) {
    throw new ProblemError({ code: 'options-conflict', first: '--verify', second: '- (stdout)' });
  }
  const check = async (
    report: Report,
    written: { output: string; log: string | undefined },
  ): Promise<Report> => {
    const { verifyConversion } = await import('../engine/tools/restore/verify');
    return withInput(written.output, (output) => {
      const verify = (log?: InputFile): Promise<Report> => verifyConversion(job, report, { output, log });
      return written.log ? withInput(written.log, verify) : verify();
    });
  };
  const { result, logFile } = await writeLoggedOutput(
    source,
    outputFile,
    { ...flags, alsoRead: rulesFile ? [rulesFile] : [], check: options.verify ? check : undefined },
    (sinks) => runConversion({ ...job, ...sinks }),
  );
  return { report: result, logFile };
}
