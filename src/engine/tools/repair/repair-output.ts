/** Writes a repaired text, and a log from which `restore` can undo the repairs. */
import { loadCodec } from '../../codecs/load';
import { Checksum } from '../../record/checksum';
import type { ConvertOptions } from '../../options';
import type { ByteSink } from '../../io';
import { loggedEncodingOf, LogWriter } from '../../record/log';
import { TextWriter } from '../text-writer';
import type { Repair } from './repairer';

/** The log's `reason`. It is the same in every language. */
export function reasonOf({ steps, losses, putBack }: Repair): string {
  return [
    ...steps.map(({ actual, readAs }) => `${actual} read as ${readAs}`),
    ...(losses > 0 ? [`lost bytes marked: ${losses}`] : []),
    ...putBack.map((what) => `swallowed ${what} put back`),
  ].join('; ');
}

export class RepairOutput {
  private constructor(
    private readonly writer: TextWriter,
    private readonly checksum: Checksum,
    private readonly log: LogWriter | undefined,
  ) {}

  static async open(options: ConvertOptions, output: ByteSink, log?: ByteSink): Promise<RepairOutput> {
    const checksum = new Checksum();
    const writer = await TextWriter.open(options, (bytes) => {
      checksum.update(bytes);
      output(bytes);
    });
    return new RepairOutput(
      writer,
      checksum,
      log && new LogWriter(log, loggedEncodingOf(await loadCodec(options.outputEncoding, options))),
    );
  }

  write(part: string | Repair): void {
    const { writer } = this;
    if (typeof part === 'string') return writer.write(part);
    const outputOffset = writer.boundary();
    writer.write(part.after);
    const outputLength = writer.boundary() - outputOffset;
    const kind = part.losses > 0 ? 'partial' : 'repair';
    this.log?.add({ ...part, kind, reason: reasonOf(part), outputOffset, outputLength });
  }

  end(): void {
    this.writer.end();
    this.log?.end(this.checksum.toString());
  }
}
