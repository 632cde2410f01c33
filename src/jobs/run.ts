import { type ConversionJob, runConversion } from '../engine/convert/run';
import type { Progress, Source } from '../engine/io';
import type { ConvertOptions } from '../engine/options';
import type { Report } from '../engine/record/report';
import { HeadCheck } from '../engine/tools/repair/head-check';
import { type Part, partsOf } from '../engine/workbook/parts';
import type { NamedPart } from './batch/plan';
import { allOrNone, type JobFiles } from './files';
import { namesToReserve, type OutputNames, stageLoggedOutput } from './logged-output';

/** One input, and how to convert it. */
export type Job = Pick<ConversionJob, 'source' | 'options' | 'rules'> & Progress;

/** One output of a job. A file that was not written is null. */
export interface JobOutput<OutputFile = string | null> {
  report: Report;
  outputFile: OutputFile;
  logFile: string | null;
}

/** One conversion into the caller's own sinks, or a preview without them. Every host's conversions pass here. */
export function convertSource(job: Omit<ConversionJob, 'watcher'>): Promise<Report> {
  return runConversion({ ...job, watcher: new HeadCheck() });
}

/** Each part reads the whole input, so each gets an equal share of the progress. */
function jobOfPart(job: Job, parts: readonly Part[], index: number): Job {
  const { options } = parts[index];
  if (parts.length === 1) return { ...job, options };
  const before = index * (job.source.size ?? 0);
  return { ...job, options, onProgress: (done) => job.onProgress?.((before + done) / parts.length) };
}

/** What `runJob` would report. It writes nothing, and leaves a refusal for the caller to find in the reports. */
export async function previewJob(job: Job): Promise<JobOutput[]> {
  const parts = await partsOf(job.source, job.options, { signal: job.signal });
  const outputs: JobOutput[] = [];
  for (const index of parts.keys())
    outputs.push({
      report: await convertSource(jobOfPart(job, parts, index)),
      outputFile: null,
      logFile: null,
    });
  return outputs;
}

async function convertAndVerify(job: Job, names: OutputNames, files: JobFiles): Promise<JobOutput<string>> {
  const { result, logFile } = await stageLoggedOutput(
    files,
    names,
    (sinks) => convertSource({ ...job, ...sinks }),
    job.options.verify
      ? async (report, written) =>
          (await import('../engine/tools/restore/verify')).verifyConversion(job, report, written)
      : undefined,
  );
  return { report: result, outputFile: names.output, logFile };
}

/**
 * Converts an input to its outputs and their logs: one, or one for each sheet with `allSheets`. Every name is
 * checked before any work, and no file gets its name until all are converted and verified.
 */
export async function runJob(
  job: Job,
  { output, log }: OutputNames,
  files: JobFiles,
): Promise<JobOutput<string>[]> {
  const parts = await partsOf(job.source, job.options, { signal: job.signal });
  const names = parts.map((part) => ({ output: part.nameFor(output), log: log && part.nameFor(log) }));
  await files.reserve(names.flatMap(namesToReserve));
  return allOrNone(files, async () => {
    const outputs: JobOutput<string>[] = [];
    for (const index of parts.keys())
      outputs.push(await convertAndVerify(jobOfPart(job, parts, index), names[index], files));
    return outputs;
  });
}

/** The outputs that an input gives, for a batch, which runs each as a job of its own. */
export async function namedPartsOf(
  source: Source,
  options: ConvertOptions,
  output: string,
): Promise<NamedPart[]> {
  return (await partsOf(source, options)).map((part) => ({
    name: part.nameFor(output),
    options: part.options,
  }));
}
