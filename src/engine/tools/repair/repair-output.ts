/** Writes a repaired text, and a log from which `restore` can undo the repairs. */
import { loadCodec } from '../../codecs/load';
import { Checksum } from '../../convert/checksum';
import { LogWriter } from '../../convert/log';
import type { ConvertOptions } from '../../convert/options';
import { Output } from '../../convert/output';
import type { ChangeKind } from '../../convert/report';
import type { ByteSink } from '../../io';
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
    /** `meter` encodes the text too, to tell where it lies in the output without flushing that. */
    private readonly logging: { log: LogWriter; meter: Output; isUtf7: boolean } | undefined,
  ) {}

  static async open(options: ConvertOptions, output: ByteSink, log?: ByteSink): Promise<RepairOutput> {
    const checksum = new Checksum();
    const writer = await TextWriter.open(options, (bytes) => {
      checksum.update(bytes);
      output(bytes);
    });
    if (!log) return new RepairOutput(writer, checksum, undefined);
    const codec = await loadCodec(options.outputEncoding, options);
    const meter = new Output(codec.createEncoder(), () => {});
    if (codec.info.writesBom && options.bom) meter.writeBytes(codec.info.bom ?? []);
    return new RepairOutput(writer, checksum, {
      log: new LogWriter(log, codec.info.name),
      meter,
      isUtf7: codec.info.name === 'utf-7',
    });
  }

  write(part: string | Repair): void {
    const text = typeof part === 'string' ? part : part.after;
    this.writer.write(text);
    if (!this.logging) return;
    const { log, meter, isUtf7 } = this.logging;
    const outputOffset = meter.offset;
    meter.writeText(text);
    // UTF-7 holds bits back for the next character, so that a part would not end at a byte.
    if (isUtf7) {
      this.writer.end();
      meter.endShift();
    }
    if (typeof part === 'string') return;
    // No conversion has these kinds, so they are not among those that its report counts.
    const kind: string = part.losses > 0 ? 'partial' : 'repair';
    const outputLength = meter.offset - outputOffset;
    log.add({ ...part, kind: kind as ChangeKind, reason: reasonOf(part), outputOffset, outputLength });
  }

  end(): void {
    this.writer.end();
    this.logging?.log.end(this.checksum.toString());
  }
}
