import type { ByteSink } from '../engine/io';
import { LOG_HEADER } from '../engine/record/log';
import type { Written } from '../engine/tools/restore/verify';
import { logName } from '../settings/output-name';
import type { JobFiles } from './files';

export interface OutputNames {
  output: string;
  /** A name, false for no log, or undefined for the one beside the output. */
  log?: string | false | undefined;
}

export type OutputSinks = {
  output: ByteSink;
  log: ByteSink | undefined;
};

export function namesToReserve({ output, log = logName(output) }: OutputNames): string[] {
  return log === false ? [output] : [output, log];
}

/**
 * Lets `work` write an output and its log, whose names are reserved. `logFile` is null if no log is kept.
 * `check` reads both back, and gets the log even if none is kept.
 */
export async function stageLoggedOutput<Result>(
  files: JobFiles,
  names: OutputNames,
  work: (sinks: OutputSinks) => Promise<Result>,
  check?: (result: Result, written: Written[]) => Promise<Result>,
): Promise<{ result: Result; logFile: string | null }> {
  const besideOutput = logName(names.output);
  const logPlace = names.log ?? besideOutput;
  // The log comes first, so that no output is ever there without its record.
  const [log, output] = await Promise.all([
    logPlace === false ? check && files.createScratch(names.output) : files.create(logPlace, names.output),
    files.create(names.output),
  ]);
  let hasRows = false;
  const toLog: ByteSink = (bytes) => {
    hasRows = true;
    log?.write(bytes);
  };
  let result = await work({ output: output.write, log: log && toLog });
  // A script that names a log can count on finding it.
  if (names.log && !hasRows) log?.write(new TextEncoder().encode(LOG_HEADER));
  const logFile = logPlace !== false && (hasRows || names.log) ? logPlace : null;

  await output.close();
  if (check)
    result = await check(result, [
      {
        output: await output.readBack(),
        log: hasRows || names.log ? await log?.readBack() : undefined,
      },
    ]);
  await (logFile === null ? log?.drop() : log?.close());
  if (logFile !== besideOutput) files.removeStale(besideOutput, names.output);
  return { result, logFile };
}
