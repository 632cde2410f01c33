import type { Progress } from '../io';
import type { ConverterSetup } from './converter';
import { InPlaceConversion } from './in-place';
import type { Input } from './input';
import type { Plan } from './plan';
import type { Conversion, ConversionSinks } from './reporting';

/** Chooses a text file's way through the engine. The way by rows is loaded only when it is taken. */
export async function startConversion(
  plan: Plan,
  input: Input,
  sinks: ConversionSinks & Progress,
  paths: ConverterSetup['paths'] = 'direct',
): Promise<Conversion> {
  const { inPlace } = input.layout;
  if (inPlace && !sinks.onRow) return new InPlaceConversion(plan, input, inPlace, sinks, paths);
  return (await import('./by-rows')).startTextRows(plan, input, sinks, sinks);
}
