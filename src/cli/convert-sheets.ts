import fs from 'node:fs';
import path from 'node:path';
import type { Part } from '../engine/workbook/parts';
import type { ByteSink, Progress } from '../engine/io';
import { logName } from '../settings/output-name';
import { type ConvertedFile, convertFile } from './convert-file';
import { withFile } from './files/errors';
import { checkOutputs } from './files/guard';
import { type InputFile, withInput } from './files/input';
import { type OutputFlags, writeLoggedOutput } from './files/logged-output';
import { statIfExists } from './files/pending-file';
import type { JobSettings } from './job-settings';

export interface ConvertedPart extends ConvertedFile {
  outputFile: string | null;
}

function copy(file: string, sink: ByteSink): Promise<void> {
  return withInput(file, async (input) => {
    for await (const chunk of input.chunks()) sink(chunk);
  });
}

/** Runs `work` with a private folder beside `file`, which goes afterwards, also after Ctrl-C. */
async function withStage<Result>(file: string, work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = withFile(file, 'write', () => fs.mkdtempSync(path.join(path.dirname(file), '.mojimori-')));
  const remove = (): void => fs.rmSync(folder, { recursive: true, force: true });
  process.on('exit', remove);
  try {
    return await work(folder);
  } finally {
    process.off('exit', remove);
    remove();
  }
}

/**
 * Converts the sheets of a workbook, or previews them if `outputFile` is null. Every output is checked first,
 * and none gets its name until all sheets are converted.
 */
export async function convertSheets(
  source: InputFile,
  parts: readonly Part[],
  outputFile: string | null,
  settings: JobSettings,
  flags: OutputFlags,
  progress: Progress,
): Promise<ConvertedPart[]> {
  async function convertEach(placeOf: (index: number) => string | null): Promise<ConvertedPart[]> {
    const converted: ConvertedPart[] = [];
    for (const [index, { options }] of parts.entries()) {
      const place = placeOf(index);
      const log = flags.log === false ? false : undefined;
      converted.push({
        ...(await convertFile(source, place, { ...settings, options }, { log }, progress)),
        outputFile: place,
      });
    }
    return converted;
  }
  if (outputFile === null) return convertEach(() => null);

  const targets = parts.map((part) => ({
    output: part.nameFor(outputFile),
    log: flags.log && part.nameFor(flags.log),
  }));
  const files = targets.flatMap(({ output, log }) =>
    log === false ? [output] : [output, log || logName(output)],
  );
  const alsoRead = settings.rulesFile ? [settings.rulesFile] : [];
  const originals = [source.stats, ...alsoRead.flatMap((file) => statIfExists(file) ?? [])];
  await checkOutputs(originals, files, flags.force ?? false);
  const fresh = files.filter((file) => !statIfExists(file));

  return withStage(outputFile, async (folder) => {
    const converted = await convertEach((index) => path.join(folder, `${index}.csv`));
    try {
      for (const [index, { output, log }] of targets.entries()) {
        const staged = converted[index];
        const { logFile } = await writeLoggedOutput(
          source,
          output,
          { force: true, log, alsoRead },
          async (sinks) => {
            await copy(staged.outputFile!, sinks.output);
            if (staged.logFile && sinks.log) await copy(staged.logFile, sinks.log);
          },
        );
        converted[index] = { report: staged.report, outputFile: output, logFile };
      }
    } catch (error) {
      for (const file of fresh) fs.rmSync(file, { force: true });
      throw error;
    }
    return converted;
  });
}
