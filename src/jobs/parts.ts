import type { Source } from '../engine/io';
import type { Written } from '../engine/tools/restore/verify';
import { numberedName } from '../settings/output-name';
import type { JobFiles } from './files';
import { namesToReserve, type OutputNames, type OutputSinks, stageLoggedOutput } from './logged-output';

function numbered({ output, log }: OutputNames, number: number): OutputNames {
  return { output: numberedName(output, number), log: log && numberedName(log, number) };
}

/** Hands on a source's bytes in stretches of given lengths. */
class Cutter {
  private readonly chunks: AsyncIterator<Uint8Array> | Iterator<Uint8Array>;
  private rest: Uint8Array = new Uint8Array(0);

  constructor(source: Source) {
    const chunks = source.chunks();
    this.chunks = Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]();
  }

  async copy(length: number, sink: OutputSinks['log']): Promise<void> {
    for (let left = length; left > 0;) {
      if (this.rest.length === 0) this.rest = (await this.chunks.next()).value as Uint8Array;
      const piece = this.rest.subarray(0, left);
      sink?.(piece);
      this.rest = this.rest.subarray(piece.length);
      left -= piece.length;
    }
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }
}

/** What an earlier run with another number of parts left, and someone could submit by mistake. */
async function leftovers(files: JobFiles, names: OutputNames, count: number): Promise<string[]> {
  const stale = count > 1 ? [names] : [];
  for (
    let number = count > 1 ? count + 1 : 1;
    await files.exists(numberedName(names.output, number));
    number++
  )
    stale.push(numbered(names, number));
  const found: string[] = [];
  for (const name of stale.flatMap(namesToReserve)) if (await files.exists(name)) found.push(name);
  return found;
}

/**
 * Lets `work` write a table whose parts are not counted until it ends, and then gives each its name and its own
 * log. A single part keeps the plain name. `check` gets every part to read back.
 */
export async function stageParts<Result>(
  files: JobFiles,
  names: OutputNames,
  work: (sinks: OutputSinks & { onPartEnd(): void }) => Promise<Result>,
  check?: (result: Result, written: Written[]) => Promise<Result>,
): Promise<{ result: Result; parts: { outputFile: string; logFile: string | null }[] }> {
  const scratch = {
    output: await files.createScratch(names.output),
    log: await files.createScratch(names.output),
  };
  const sizes = [{ output: 0, log: 0 }];
  const sinkOf = (kind: 'output' | 'log') => (bytes: Uint8Array) => {
    sizes.at(-1)![kind] += bytes.length;
    scratch[kind].write(bytes);
  };
  let result = await work({
    output: sinkOf('output'),
    log: sinkOf('log'),
    onPartEnd: () => sizes.push({ output: 0, log: 0 }),
  });

  const partNames = sizes.length === 1 ? [names] : sizes.map((_, index) => numbered(names, index + 1));
  const stale = await leftovers(files, names, sizes.length);
  await files.reserve([...partNames.flatMap(namesToReserve), ...stale]);
  const [outputs, logs] = [
    new Cutter(await scratch.output.readBack()),
    new Cutter(await scratch.log.readBack()),
  ];
  const parts = [];
  const written: Written[] = [];
  try {
    for (const [index, size] of sizes.entries()) {
      const copy = async (sinks: OutputSinks): Promise<void> => {
        await outputs.copy(size.output, sinks.output);
        await logs.copy(size.log, sinks.log);
      };
      const keep =
        check && ((_: void, [part]: Written[]): Promise<void> => Promise.resolve(void written.push(part)));
      const { logFile } = await stageLoggedOutput(files, partNames[index], copy, keep);
      parts.push({ outputFile: partNames[index].output, logFile });
    }
  } finally {
    await Promise.all([outputs.close(), logs.close()]);
  }
  if (check) result = await check(result, written);
  for (const name of stale) files.removeStale(name);
  return { result, parts };
}
