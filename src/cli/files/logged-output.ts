import fs from 'node:fs';
import { LOG_HEADER } from '../../engine/record/log';
import type { ByteSink } from '../../engine/io';
import { logName } from '../../settings/output-name';
import { withFile } from './errors';
import { checkOutputs, identityOf } from './guard';
import type { InputFile } from './input';
import { isStream, PendingFile, statIfExists } from './pending-file';

export interface OutputFlags {
  force?: boolean;
  /** A path, false for no log, or undefined for the one beside the output. */
  log?: string | false;
}

function isOurLog(file: string): boolean {
  const start = Buffer.from(LOG_HEADER.slice(0, LOG_HEADER.indexOf(',reason')));
  const head = Buffer.alloc(start.length);
  const descriptor = fs.openSync(file, 'r');
  try {
    fs.readSync(descriptor, head);
  } finally {
    fs.closeSync(descriptor);
  }
  return head.equals(start);
}

/**
 * Lets `work` write an output and its log, and gives them their names only if it succeeds and the input
 * has not changed. `logFile` in the result is null if no log was written. `alsoRead` are other files that
 * the command reads, such as its rules, which are no more to be written over than the input is.
 */
export async function writeLoggedOutput<Result>(
  input: InputFile,
  outputFile: string,
  flags: OutputFlags & {
    alsoRead?: readonly string[];
    /** Reads the written files back before they get their names. It gets the log even if none is kept. */
    check?:
      ((result: Result, written: { output: string; log: string | undefined }) => Promise<Result>) | undefined;
  },
  work: (sinks: { output: ByteSink; log: ByteSink | undefined }) => Promise<Result>,
): Promise<{ result: Result; logFile: string | null }> {
  const besideOutput = isStream(outputFile) ? undefined : logName(outputFile);
  const logFile = flags.log === false ? undefined : (flags.log ?? besideOutput);
  const originals = [input.stats, ...(flags.alsoRead ?? []).flatMap((file) => statIfExists(file) ?? [])];
  await checkOutputs(originals, logFile ? [outputFile, logFile] : [outputFile], flags.force ?? false);
  const replacesOutput = fs.existsSync(outputFile);

  const output = new PendingFile(outputFile);
  const logPlace = logFile ?? (flags.check && besideOutput);
  const log = logPlace === undefined ? undefined : new PendingFile(logPlace);
  try {
    let result = await work({ output: output.write, log: log?.write });
    const outputSoFar = await output.finish();
    // A script that names a log can count on finding it.
    if (log && flags.log && !log.started) log.write(Buffer.from(LOG_HEADER));
    if (flags.check)
      result = await flags.check(result, {
        output: outputSoFar!,
        log: log?.started ? await log.finish() : undefined,
      });
    input.assertUnchanged();
    // The log comes first, so that no output is ever there without its record.
    const written = logFile && log?.started ? log : undefined;
    await written?.commit();
    try {
      await output.commit();
    } catch (error) {
      if (written && !isStream(written.path)) fs.rmSync(written.path, { force: true });
      throw error;
    }
    if (besideOutput && logFile === besideOutput) {
      if (!written) withFile(besideOutput, 'write', () => fs.rmSync(besideOutput, { force: true }));
    } else if (besideOutput && replacesOutput) {
      removeStaleLog(besideOutput, [...originals, written && statIfExists(written.path)]);
    }
    return { result, logFile: written?.path ?? null };
  } catch (error) {
    // Invalid bytes or an early end are only symptoms if the file was being rewritten.
    input.assertUnchanged();
    throw error;
  } finally {
    output.discard();
    log?.discard();
  }
}

function removeStaleLog(file: string, spare: readonly (fs.BigIntStats | undefined)[]): void {
  const stats = statIfExists(file);
  if (!stats?.isFile() || spare.some((other) => other && identityOf(other) === identityOf(stats))) return;
  withFile(file, 'write', () => isOurLog(file) && fs.rmSync(file));
}
