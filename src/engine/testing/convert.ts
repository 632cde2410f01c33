import { loadCodec } from '../codecs/load';
import { decodeAll } from '../codecs/whole';
import { startConversion } from '../convert/conversion';
import type { ConverterSetup } from '../convert/converter';
import { openInput } from '../convert/input';
import { type ConvertOptions, DEFAULT_OPTIONS } from '../options';
import { preparePlan } from '../convert/plan';
import type { Change } from '../record/report';
import { runConversion } from '../convert/run';
import { ByteCollector, bytesSource, type Source } from '../io';
import { toProblem } from '../problems/problem';
import { createRule, type Rule } from '../rules/rule';
import { HeadCheck } from '../tools/repair/head-check';
import { restore } from '../tools/restore/restore';

export interface TestJob extends Partial<ConvertOptions> {
  name?: string;
  rules?: (Pick<Rule, 'Source' | 'Target'> & Partial<Rule>)[];
  /** With either of these, the pipeline is driven by hand: in chunks of these sizes, on these paths. */
  chunkSizes?: number[];
  paths?: ConverterSetup['paths'];
}

export const hexBytes = (hex: string) => Buffer.from(hex.replaceAll(' ', ''), 'hex');

/** Converts in memory. A string is UTF-8 input. */
export async function convert(input: string | Uint8Array, job: TestJob = {}) {
  const { name = 'in.txt', rules: fields = [], chunkSizes, paths, ...given } = job;
  const bytes = typeof input === 'string' ? Buffer.from(input) : input;
  const options = { ...DEFAULT_OPTIONS, inputEncoding: 'utf-8', ...given };
  const rules = fields.map(createRule);
  const source = bytesSource(name, bytes);
  const [output, log] = [new ByteCollector(), new ByteCollector()];
  const changes: Change[] = [];
  const sinks = { output: output.write, log: log.write, onChange: (change: Change) => changes.push(change) };
  let report;
  if (chunkSizes || paths) {
    const plan = await preparePlan(options, rules);
    const conversion = await startConversion(plan, await openInput(source, options, plan, {}), sinks, paths);
    for (let at = 0, i = 0; at < bytes.length; i++) {
      conversion.write(bytes.subarray(at, (at += chunkSizes?.[i % chunkSizes.length] ?? bytes.length)));
    }
    report = conversion.end();
  } else {
    report = await runConversion({ source, options, rules, watcher: new HeadCheck(), ...sinks });
  }
  const written = Buffer.from(output.bytes());
  const text = decodeAll(await loadCodec(options.outputEncoding), written);
  return { bytes: written, text, changes, report, log: Buffer.from(log.bytes()).toString() };
}

/** The problem that `work` fails with. */
export async function problemOf(work: Promise<unknown>) {
  return work.then(() => undefined, toProblem);
}

/** A CSV reader that shares no code with the product. A stray quote is text, as in Excel. */
export function referenceCsv(text: string, delimiter = ','): string[][] {
  const rows: string[][] = [];
  const field = new RegExp(
    `(?:"((?:[^"]|"")*)(?:"|$))?([^${delimiter}\\r\\n]*)([${delimiter}]|\\r\\n?|\\n|$)`,
    'y',
  );
  let row: string[] = [];
  while (field.lastIndex < text.length || row.length > 0) {
    const [, quoted = '', bare, end] = field.exec(text)!;
    row.push(quoted.replaceAll('""', '"') + bare);
    if (end === delimiter) continue;
    rows.push(row);
    row = [];
  }
  return rows;
}

export function sourceInPieces(name: string, content: string | Uint8Array, size: number): Source {
  const bytes = Buffer.from(content);
  return {
    name,
    size: bytes.length,
    // One buffer serves every chunk, which catches code that keeps one.
    *chunks() {
      const buffer = new Uint8Array(size);
      for (let at = 0; at < bytes.length; at += size) yield buffer.subarray(0, bytes.copy(buffer, 0, at));
    },
  };
}

/** What `restore` makes of an output and its log, read in pieces of `size` bytes. */
export async function restored(
  converted: Uint8Array,
  log?: string | Uint8Array,
  encodings = {},
  size = 1000,
) {
  const output = new ByteCollector();
  await restore({
    converted: sourceInPieces('out', converted, size),
    log: log === undefined ? undefined : sourceInPieces('log', log, 200 * size),
    options: { ...DEFAULT_OPTIONS, outputEncoding: 'utf-8', ...encodings },
    output: output.write,
  });
  return Buffer.from(output.bytes());
}
