import fc from 'fast-check';
import { expect, test } from 'vitest';
import { guardFormula, reportCell, unguardFormula } from './cells';
import { endsInQuotes, isStrictlyQuoted } from './quoting';

const textOf = (units: string) => fc.string({ unit: fc.constantFrom(...units), maxLength: 10 });

test('strict quoting is the grammar of RFC 4180', () => {
  const record = /^("([^"]|"")*"|[^",]*)(,("([^"]|"")*"|[^",]*))*$/;
  fc.assert(
    fc.property(textOf('a",'), (text) => isStrictlyQuoted(text, ',') === record.test(text)),
    { numRuns: 2000 },
  );
});

test.each([
  ['a,"b', true],
  ['"a""', true],
  ['a\n"b', true],
  ['"a,b"', false],
  ['5" disk', false],
  ['"a" "b', false],
  ['a;"b', false],
])('%j ends in quotes: %s', (text, expected) => expect(endsInQuotes(text, ',')).toBe(expected));

test('a guarded text starts no formula, and comes back as it was', () => {
  expect(['=1', "'=1", "'a"].map(reportCell)).toEqual(["'=1", "''=1", "'a"]);
  fc.assert(
    fc.property(textOf("'=+-@\t\ra"), (text) => {
      expect(guardFormula(text)).not.toMatch(/^[=+\-@\t\r]/);
      expect(unguardFormula(guardFormula(text))).toBe(text);
    }),
  );
});
