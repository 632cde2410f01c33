import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeValidUtf8 } from './utf-8-bulk';

it('decodes as the host does, up to the first code that is not valid', () => {
  const byte = fc.constantFrom(
    0x41,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc1,
    0xc2,
    0xe0,
    0xed,
    0xf0,
    0xf4,
    0xf5,
    0xf8,
  );
  const text = fc.string({ unit: fc.oneof(fc.constantFrom('a', '山', 'é'), fc.string({ unit: 'binary' })) });
  const padding = fc.constantFrom(0, 8185, 8190);
  fc.assert(
    fc.property(padding, text, fc.array(byte, { maxLength: 4 }), (count, valid, tail) => {
      const bytes = Buffer.concat([Buffer.from('x'.repeat(count) + valid), Buffer.from(tail)]);
      let end = bytes.length;
      while (!isUtf8(bytes.subarray(0, end))) end--;
      const units = new Uint16Array(bytes.length);
      const { at, to } = decodeValidUtf8(bytes, 0, bytes.length, units, 0);
      expect([at, Buffer.from(units.buffer, 0, 2 * to).toString('utf16le')]).toEqual([
        end,
        bytes.toString('utf8', 0, end),
      ]);
    }),
    { numRuns: 3000 },
  );
});
