import fc from 'fast-check';
import { expect, it } from 'vitest';
import { toProblem } from '../engine/problems/problem';
import { gaijiInFont } from './gaiji-font';
import { gaijiFont } from './testing/gaiji-font';

const FONT = gaijiFont([0xe000, 0xe758]);

function problemOf(bytes: Uint8Array) {
  try {
    gaijiInFont('EUDC.TTE', bytes);
    return undefined;
  } catch (error) {
    return toProblem(error);
  }
}

it('counts only the gaiji that have an outline', () => {
  expect([...gaijiInFont('EUDC.TTE', FONT)]).toEqual(['\ue000', '\ue758']);
});

it.each([
  [Buffer.from('Windows 3.1 font'), { code: 'gaiji-font-unknown' }],
  [Buffer.alloc(0), { code: 'gaiji-font-unknown' }],
  [FONT.subarray(0, 20_000), { code: 'gaiji-font-damaged', part: 'loca' }],
  [gaijiFont([]), { code: 'gaiji-font-empty' }],
])('refuses what is no gaiji font (%#)', (bytes, problem) => {
  expect(problemOf(bytes)).toMatchObject(problem);
});

it('has a cause for any damage that it notices', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(400), fc.nat(255)), { maxLength: 4 }), (damage) => {
      const bytes = Buffer.from(FONT);
      for (const [at, byte] of damage) bytes[at] = byte;
      expect(problemOf(bytes)?.code).not.toBe('unexpected');
    }),
  );
});
