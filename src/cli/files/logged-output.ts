import { allOrNone } from '../../jobs/files';
import {
  namesToReserve,
  type OutputNames,
  type OutputSinks,
  stageLoggedOutput,
} from '../../jobs/logged-output';
import { isStream } from './disk';
import { DiskFiles, type DiskFlags } from './disk-files';
import type { InputFile } from './input';

export interface OutputFlags {
  force?: boolean;
  /** A path, false for no log, or undefined for the one beside the output. */
  log?: string | false;
}

/** Nothing lies beside a stream, so it is logged only on request. */
export function outputNames(output: string, { log }: OutputFlags): OutputNames {
  return { output, log: log ?? (isStream(output) ? false : undefined) };
}

/** Lets a tool write an output and its log, both or neither. `logFile` is null if no log was written. */
export async function writeLoggedOutput<Result>(
  input: InputFile,
  outputFile: string,
  flags: OutputFlags & DiskFlags,
  work: (sinks: OutputSinks) => Promise<Result>,
): Promise<{ result: Result; logFile: string | null }> {
  const names = outputNames(outputFile, flags);
  const files = new DiskFiles([input], flags);
  await files.reserve(namesToReserve(names));
  return allOrNone(files, () => stageLoggedOutput(files, names, work));
}
