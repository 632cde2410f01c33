import type { ConversionSinks } from '../engine/convert/reporting';
import { type ConversionJob, RefusedError, runConversion } from '../engine/convert/run';
import type { Progress, Source } from '../engine/io';
import { type ConvertOptions, isXlsxName } from '../engine/options';
import { ProblemError } from '../engine/problems/problem';
import type { Report } from '../engine/record/report';
import { HeadCheck } from '../engine/tools/repair/head-check';
import type { Written } from '../engine/tools/restore/verify';
import { type Part, partsOf } from '../engine/workbook/parts';
import type { NamedPart } from './batch/plan';
import { allOrNone, type JobFiles, tracking } from './files';
import type { ListRequest, Lists } from './lists';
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

export async function partsOfJob({ source, options, signal }: Job): Promise<Part[]> {
  const parts = await partsOf(source, options, { signal });
  if (parts.length > 1 && options.edits.some(({ sheet }) => sheet === undefined))
    throw new ProblemError({ code: 'edits-with-several' });
  return parts;
}

async function openLists(request: ListRequest, files: JobFiles): Promise<Lists> {
  return (await import('./lists')).Lists.open(request, files);
}

function listNames({ findings, changedRows }: ListRequest): string[] {
  return [findings, changedRows].filter((name) => name !== undefined);
}

/** Each part reads the whole input, so each gets an equal share of the progress. */
export function jobOfPart(job: Job, parts: readonly Part[], index: number): Job {
  const { options } = parts[index];
  if (parts.length === 1) return { ...job, options };
  const before = index * (job.source.size ?? 0);
  return { ...job, options, onProgress: (done) => job.onProgress?.((before + done) / parts.length) };
}

/** What `runJob` would report. It writes nothing, and leaves a refusal for the caller to find in the reports. */
export async function previewJob(job: Job, lists?: Lists): Promise<JobOutput[]> {
  const parts = await partsOfJob(job);
  const outputs: JobOutput[] = [];
  for (const index of parts.keys()) {
    const own = jobOfPart(job, parts, index);
    const report = await convertSource({ ...own, ...lists?.startSheet(own, parts.length) });
    outputs.push({ report, outputFile: null, logFile: null });
    await lists?.addChangedRows(own, report);
  }
  return outputs;
}

/** A preview that writes its lists. */
export async function previewWithLists(
  job: Job,
  request: ListRequest,
  files: JobFiles,
): Promise<JobOutput[]> {
  await files.reserve(listNames(request));
  return allOrNone(files, async () => {
    const lists = await openLists(request, files);
    const outputs = await previewJob(job, lists);
    await lists.end(true);
    return outputs;
  });
}

async function convertAndVerify(
  job: Job & ConversionSinks,
  names: OutputNames,
  files: JobFiles,
): Promise<JobOutput<string>[]> {
  const work = (sinks: ConversionSinks): Promise<Report> => convertSource({ ...job, ...sinks });
  const verify = async (report: Report, written: Written[]): Promise<Report> =>
    (await import('../engine/tools/restore/verify')).verifyConversion(job, report, written);
  const check = job.options.verify ? verify : undefined;
  if (hasRowLimit(job, names)) {
    const { result, parts } = await (await import('./parts')).stageParts(files, names, work, check);
    return parts.map((part) => ({ report: result, ...part }));
  }
  const { result, logFile } = await stageLoggedOutput(files, names, work, check);
  return [{ report: result, outputFile: names.output, logFile }];
}

/** Such a job's names are known only once its rows are counted. Stdout can take no second part. */
function hasRowLimit({ options }: Job, { output }: OutputNames): boolean {
  return options.table?.maxRows !== undefined && output !== '-';
}

/** An output's name and its kind must agree, or the program that opens it refuses it. */
function withFormatOf(output: string, job: Job): Job {
  if (job.options.outputFormat === 'xlsx' && /\.(csv|tsv|txt)$/i.test(output))
    throw new ProblemError({ code: 'workbook-name', name: output });
  return isXlsxName(output) ? { ...job, options: { ...job.options, outputFormat: 'xlsx' } } : job;
}

/**
 * Converts an input to its outputs and their logs: one, or one for each sheet with `allSheets`, or several for a
 * row limit, which then share their report. No file gets its name until all are converted and verified. If any
 * is refused, only the list of findings is written.
 */
export async function runJob(
  given: Job,
  { output, log }: OutputNames,
  files: JobFiles,
  request?: ListRequest,
): Promise<JobOutput<string>[]> {
  const job = withFormatOf(output, given);
  const parts = await partsOfJob(job);
  const names = parts.map((part) => ({ output: part.nameFor(output), log: log && part.nameFor(log) }));
  const known = hasRowLimit(job, { output }) ? [] : names.flatMap(namesToReserve);
  await files.reserve([...known, ...(request ? listNames(request) : [])]);
  const outputs: JobOutput<string>[] = [];
  const refusals: RefusedError[] = [];
  await allOrNone(files, async () => {
    const lists = request && (await openLists(request, files));
    const staged = tracking(files);
    for (const index of parts.keys()) {
      const own = jobOfPart(job, parts, index);
      try {
        const sinks = lists?.startSheet(own, parts.length);
        outputs.push(...(await convertAndVerify({ ...own, ...sinks }, names[index], staged)));
      } catch (error) {
        if (!(error instanceof RefusedError)) throw error;
        refusals.push(error);
      }
      if (refusals.length === 0) await lists?.addChangedRows(own, outputs.at(-1)!.report);
    }
    await staged.settle(refusals.length === 0);
    await lists?.end(refusals.length === 0);
  });
  if (refusals.length === 0) return outputs;
  throw new RefusedError(
    refusals[0].problem,
    refusals[0].report,
    refusals.map(({ report }) => report),
  );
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
