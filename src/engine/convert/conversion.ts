import { readSlices } from '../formats/rows/text-rows';
import type { Report } from '../record/report';
import { RowConversion } from './by-rows';
import type { ConverterSetup } from './converter';
import { InPlaceConversion } from './in-place';
import { type Input, textRowsOf } from './input';
import type { Plan } from './plan';
import type { ConversionSinks } from './reporting';

/** A text file on its way to its output, log and report: `write` each chunk, then `end`. */
export interface Conversion {
  write(chunk: Uint8Array): void;
  end(): Report;
}

/** Chooses the way through the engine. */
export function startConversion(
  plan: Plan,
  input: Input,
  sinks: ConversionSinks,
  paths: ConverterSetup['paths'] = 'direct',
): Conversion {
  const { createFormat } = input.layout;
  if (createFormat) return new InPlaceConversion(plan, input, createFormat, sinks, paths);
  const { reader } = textRowsOf(input);
  const conversion = new RowConversion(plan, input, sinks, () => reader.invalidOffset);
  return {
    write(chunk) {
      for (const rows of readSlices(reader, chunk)) conversion.write(rows);
    },
    end() {
      conversion.write(reader.end());
      return conversion.end(reader.facts());
    },
  };
}
