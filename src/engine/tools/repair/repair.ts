/** Mends text that was saved after being read in the wrong encoding. */
import { sniffBom } from '../../codecs/bom';
import { loadCodec } from '../../codecs/load';
import { HEAD_BYTES } from '../../convert/input';
import type { ConvertOptions } from '../../options';
import { readValidText } from '../../codecs/read-text';
import { chooseInputEncoding, type InputEncoding } from '../../detect/input-encoding';
import { findTrouble } from '../../detect/validity';
import { detectDelimiter, parseDelimiter } from '../../csv/delimiter';
import { formatOf, isWorkbookName } from '../../formats/file-kind';
import { type ByteSink, type Progress, readHead, type Source } from '../../io';
import { type Problem, ProblemError } from '../../problems/problem';
import { unitsToString } from '../../text/strings';
import { blocksOf } from './blocks';
import { RepairOutput } from './repair-output';
import { type Repair, Repairer } from './repairer';
import { hasSignOfForeignReading } from './screen';

export type { Repair };

export interface RepairJob extends Progress {
  source: Source;
  /** The encodings, `bom`, `format` and `delimiter` count. */
  options: ConvertOptions;
  /** Absent for a preview. */
  output?: ByteSink | undefined;
  log?: ByteSink | undefined;
  onRepair?(repair: Repair): void;
}

export interface RepairReport {
  inputEncoding: string;
  outputEncoding: string;
  lines: number;
  /** How many values were mended, and how many of those only in part. */
  repaired: number;
  partial: number;
  /** Whether the file is sound UTF-8 without a BOM, which looks garbled in Excel and needs no repair. */
  lacksOnlyBom: boolean;
  warnings: Problem[];
}

/** Throws a `ProblemError`, after which the caller discards what the sinks got. */
export async function repair(job: RepairJob): Promise<RepairReport> {
  const { source, options } = job;
  if (isWorkbookName(source.name)) throw new ProblemError({ code: 'repair-workbook', file: source.name });
  // A preview writes to nowhere, so that it fails wherever the run would.
  const output = await RepairOutput.open(options, job.output ?? (() => {}), job.log);
  const input = await settleEncoding(source, options.inputEncoding, { signal: job.signal });
  const codec = await loadCodec(input.name, options);
  let delimiter: string | undefined;
  if (formatOf(source.name, options) === 'csv') {
    const head = unitsToString(codec.createDecoder().decode(await readHead(source, HEAD_BYTES), false));
    delimiter =
      parseDelimiter(options.delimiter) ?? detectDelimiter(head.replace(/^\ufeff+/, ''), source.name);
  }
  const hasBom = sniffBom(await readHead(source, 4)) !== undefined;
  const repairer = await Repairer.create('all', delimiter);
  let repaired = 0;
  let partial = 0;
  let isAscii = true;
  // Garbling that repair cannot undo must not pass for sound text.
  let hasSign = false;
  for await (const block of blocksOf(readValidText(source, codec, job))) {
    isAscii &&= !/[^\0-\x7f]/.test(block.text);
    hasSign ||= hasSignOfForeignReading(block.text);
    for (const part of repairer.partsOf(block)) {
      output.write(part);
      if (typeof part === 'string') continue;
      repaired++;
      if (part.losses > 0) partial++;
      job.onRepair?.(part);
    }
  }
  output.end();
  const { unmended, unsure, shifted, skipped } = repairer.sightings;
  const warnings = [...input.warnings];
  if (unmended) warnings.push({ code: 'beyond-repair', ...unmended });
  if (unsure) warnings.push({ code: 'repair-unsure', ...unsure });
  if (shifted) warnings.push({ code: 'repair-shifted-columns', ...shifted });
  if (skipped) warnings.push({ code: 'repair-skipped', line: skipped.line });
  const isSound = repaired === 0 && warnings.length === 0 && !hasSign;
  const { lines } = repairer.position;
  return {
    inputEncoding: input.name,
    outputEncoding: options.outputEncoding,
    lines,
    repaired,
    partial,
    lacksOnlyBom: isSound && !isAscii && !hasBom && codec.info.mimeName === 'UTF-8',
    warnings,
  };
}

/**
 * UTF-8 that was read as cp932 and saved as cp932 has its old bytes again, but for ・ or ? wherever some were
 * lost. Detection calls that damaged UTF-8, which cannot be read; as cp932 it can be, and then mended.
 */
async function settleEncoding(source: Source, requested: string, progress: Progress): Promise<InputEncoding> {
  const input = await chooseInputEncoding(source, requested, progress);
  if (!input.detected || input.name !== 'utf-8' || source.size === undefined) return input;
  const isValidIn = async (name: string): Promise<boolean> =>
    !(await findTrouble(source, await loadCodec(name), progress));
  return !(await isValidIn('utf-8')) && (await isValidIn('cp932')) ? { ...input, name: 'cp932' } : input;
}
