/** Turns a definition into the packed table that src/engine/codecs/table.ts describes. */
import { FIRST_DIGIT, MORE_DIGITS, STEP, type CodeTable } from '../../src/engine/codecs/table';
import type { Definition, Mapping } from './definition';

function packStep(step: number, amount: number): string {
  let digits = '';
  let value = (amount << 2) | step;
  for (; value >= MORE_DIGITS; value >>= 5)
    digits += String.fromCharCode(FIRST_DIGIT + (MORE_DIGITS | (value & 31)));
  return digits + String.fromCharCode(FIRST_DIGIT + value);
}

function pack(mappings: Iterable<Mapping>): string {
  const sorted = [...mappings].sort(([a], [b]) => a - b);
  let packed = '';
  let nextCode = 0;
  let lastCodePoint = 0;
  for (let i = 0; i < sorted.length;) {
    const [code, codePoint] = sorted[i];
    if (code > nextCode) packed += packStep(STEP.skip, code - nextCode);
    const delta = codePoint - lastCodePoint;
    let count = 1;
    if (delta === 1) {
      while (sorted[i + count]?.[0] === code + count && sorted[i + count][1] === codePoint + count) count++;
      packed += packStep(STEP.run, count);
    } else {
      packed += packStep(delta < 0 ? STEP.down : STEP.up, Math.abs(delta));
    }
    i += count;
    nextCode = code + count;
    lastCodePoint = codePoint + count - 1;
  }
  return packed;
}

export function packTable({
  family,
  leads,
  sequences,
  readSequences,
  writes,
  alsoReads = [],
  fourByte,
}: Definition): CodeTable {
  const readOnly = new Map([...alsoReads, ...writes]);
  const roundTrip = new Map<number, Mapping>();
  for (const [code, codePoint] of writes) {
    if (roundTrip.has(codePoint)) continue;
    roundTrip.set(codePoint, [code, codePoint]);
    readOnly.delete(code);
  }
  return {
    family,
    leads,
    sequences,
    readSequences,
    roundTrip: pack(roundTrip.values()),
    readOnly: pack(readOnly),
    fourByte: fourByte && pack(fourByte),
  };
}
