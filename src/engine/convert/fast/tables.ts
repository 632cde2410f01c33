import { type Codec, MAX_BYTES_PER_UNIT } from '../../codecs/codec';
import type { Plan } from '../plan';
import { CR, LF, QUOTE } from '../position';
import type { KernelTables } from './kernel';

export interface FastTables {
  /** For the scanner. */
  readonly plain: Uint8Array;
  readonly quoteIsClean: boolean;
  /** Absent where the encodings or the rules leave the work to the scanner. */
  kernel(): KernelTables | undefined;
}

const cache = new WeakMap<Plan, Map<string, FastTables>>();

/** Gaiji are reported where a legacy encoding gives them their meaning. */
export function reportsGaiji(input: Codec, plan: Plan): boolean {
  return !input.info.unicode || !plan.output.info.unicode;
}

export function fastTables(plan: Plan, input: Codec, delimiter: number): FastTables {
  if (!cache.has(plan)) cache.set(plan, new Map());
  const known = cache.get(plan)!;
  const key = `${input.info.name} ${delimiter}`;
  if (known.has(key)) return known.get(key)!;

  const clean = plan.stages.untouched.slice();
  if (reportsGaiji(input, plan)) clean.fill(0, 0xe000, 0xf900);
  clean[CR] = clean[LF] = 1;
  const plain = clean.slice();
  plain[CR] = plain[LF] = plain[QUOTE] = 0;
  const isUtf8 = input.info.mimeName === 'UTF-8';
  const hasKernel =
    (isUtf8 || input.directTables) && plan.output.stateless && !plan.stages.stringRules && delimiter < 0x80;
  let kernel: KernelTables | undefined;
  const tables: FastTables = {
    plain,
    quoteIsClean: clean[QUOTE] === 1,
    kernel: () => (hasKernel ? (kernel ??= kernelTables(plan, input, clean, delimiter)) : undefined),
  };
  known.set(key, tables);
  return tables;
}

function kernelTables(plan: Plan, input: Codec, clean: Uint8Array, delimiter: number): KernelTables {
  const encoder = plan.output.createEncoder();
  const unit = new Uint16Array(1);
  const bytes = new Uint8Array(2 * MAX_BYTES_PER_UNIT);
  const pack = (codePoint: number): number => {
    if (clean[codePoint] === 0) return 0;
    unit[0] = codePoint;
    const length = encoder.encode(unit, 0, 1, bytes, 0);
    return length > 3
      ? 0
      : (length << 24) | (((bytes[2] << 16) | (bytes[1] << 8) | bytes[0]) & ((1 << (length * 8)) - 1));
  };

  const { directTables } = input;
  const single = new Int32Array(0x100);
  for (let byte = 0; byte < 0x100; byte++) {
    if (byte < 0x80) single[byte] = pack(byte);
    else if (directTables?.single[byte]) single[byte] = pack(directTables.single[byte]);
  }
  const wide = new Int32Array(0x10000);
  for (let code = 0x80; code < 0x10000; code++) {
    if (!directTables) wide[code] = pack(code);
    // The kernel looks one byte back for the delimiter, which a second byte must not imitate.
    else if (directTables.double?.[code] && (code & 0xff) !== delimiter)
      wide[code] = pack(directTables.double[code]);
  }
  const asciiIsCopied = single.subarray(0x0e, 0x80).every((packed, i) => packed === ((1 << 24) | (i + 0x0e)));
  const { newline } = plan.options;
  return { isUtf8: !directTables, single, wide, asciiDiffers: asciiIsCopied ? 0 : -1, delimiter, newline };
}
