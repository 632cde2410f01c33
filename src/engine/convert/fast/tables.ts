import { type Codec, MAX_BYTES_PER_UNIT } from '../../codecs/codec';
import { END_MARK } from '../../csv/quoting';
import type { Plan } from '../plan';
import { CR, LF, QUOTE } from '../../text/position';
import { type KernelTables, TWO_BYTE_BASE, WIDE_ENTRIES } from './kernel';

export interface FastTables {
  /** From input bytes to output bytes. Absent where the input must be decoded first. */
  readonly direct: KernelTables | undefined;
  /** From decoded text to output bytes or, if `needsEncoder`, to UTF-16 units for the encoder. */
  readonly decoded: KernelTables;
  readonly needsEncoder: boolean;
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
  if (!known.has(key)) known.set(key, buildTables(plan, input, delimiter));
  return known.get(key)!;
}

function buildTables(plan: Plan, input: Codec, delimiter: number): FastTables {
  const clean = plan.stages.untouched.slice();
  if (reportsGaiji(input, plan)) clean.fill(0, 0xe000, 0xf900);
  clean[CR] = clean[LF] = 1;
  // Only the careful path knows that a field may start after a BOM or an end mark.
  if (delimiter >= 0) clean[0xfeff] = 0;
  const { packed, whole } = packOutput(plan.output, clean);
  const { newline, quotes, fields } = plan.options;
  const watchesQuoting = plan.stages.needsWholeValues || fields !== '';
  const common = { delimiter: quotes ? delimiter : -1, watchesQuoting, newline };

  const units = whole ? packed.slice() : packed.map((_, unit) => (clean[unit] ? (2 << 24) | unit : 0));
  if (delimiter >= 0) units[END_MARK] = 0;
  const single = units.slice(0, 0x80);
  units[CR] = units[LF] = units[QUOTE] = 0;
  const decoded: KernelTables = { ...common, reads: 'units', single, wide: units };
  const isDirect = packed[LF] !== 0 && !plan.stages.stringRules && delimiter < 0x80;
  const direct = isDirect ? directTables(input, packed, delimiter) : undefined;
  return { direct: direct && { ...common, ...direct }, decoded, needsEncoder: !whole };
}

/** Each clean unit's bytes in the kernel's form, and whether all of them could be put so. */
function packOutput(output: Codec, clean: Uint8Array): { packed: Int32Array; whole: boolean } {
  const packed = new Int32Array(0x10000);
  if (!output.stateless) return { packed, whole: false };
  const encoder = output.createEncoder();
  const units = new Uint16Array(1);
  const bytes = new Uint8Array(2 * MAX_BYTES_PER_UNIT);
  let whole = true;
  for (let unit = 0; unit < 0x10000; unit++) {
    if (clean[unit] === 0) continue;
    units[0] = unit;
    const length = encoder.encode(units, 0, 1, bytes, 0);
    if (length > 3) whole = false;
    else
      packed[unit] =
        (length << 24) | (((bytes[2] << 16) | (bytes[1] << 8) | bytes[0]) & ((1 << (length * 8)) - 1));
  }
  return { packed, whole };
}

function directTables(
  input: Codec,
  packed: Int32Array,
  delimiter: number,
): Pick<KernelTables, 'reads' | 'single' | 'wide'> | undefined {
  const codes = input.directTables;
  if (!codes && input.info.mimeName !== 'UTF-8') return undefined;
  const single = new Int32Array(0x100);
  const wide = new Int32Array(WIDE_ENTRIES);
  single.set(packed.subarray(0, 0x80));
  const copiesAscii = single.subarray(0x0e, 0x80).every((entry, i) => entry === ((1 << 24) | (i + 0x0e)));
  if (!copiesAscii) return undefined;
  if (!codes) {
    wide.set(packed.subarray(0x800), 0x800);
    wide.set(packed.subarray(0x80, 0x800), TWO_BYTE_BASE + 0x80);
    return { reads: 'utf-8', single, wide };
  }
  for (let lead = 0x80; lead < 0x100; lead++) {
    if (codes.single[lead] !== 0) single[lead] = packed[codes.single[lead]];
    for (let trail = 0; codes.double && trail < 0x100; trail++) {
      const codePoint = codes.double[(lead << 8) | trail];
      // The kernel looks one byte back for the delimiter, which a second byte must not imitate.
      if (codePoint !== 0 && trail !== delimiter) wide[(trail << 8) | lead] = packed[codePoint];
    }
  }
  if (codes.double) return { reads: 'codes', single, wide };
  joinPairs(single, wide);
  return { reads: 'pairs', single, wide };
}

/** Enters every two bytes whose output fits one entry. */
function joinPairs(single: Int32Array, wide: Int32Array): void {
  const plain = single.slice();
  plain[CR] = plain[LF] = plain[QUOTE] = 0;
  for (let pair = 0; pair < 0x10000; pair++) {
    const first = plain[pair & 0xff];
    const second = plain[pair >> 8];
    const length = (first >> 24) + (second >> 24);
    if (first !== 0 && second !== 0 && length <= 3)
      wide[pair] = (length << 24) | ((first | (second << (8 * (first >> 24)))) & 0xffffff);
  }
}
