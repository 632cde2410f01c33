import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { ColumnSpec } from '../../../engine/text/table-spec';
import { BUILTIN_DESTINATIONS, loadBuiltinDestination } from '../../../settings/builtin-destinations';
import { readColumns } from '../../../settings/destination-columns';
import { type ColumnForm, faultsOf, following, formOf, overflowTargets, specOf } from './column-form';

const PLAIN = { Name: '区分' };
const typed = (keys: Partial<ColumnForm>, old: ColumnSpec = PLAIN) => ({ ...formOf(old), ...keys });

it('changes only the key that she changed, in every built-in column and an odd one', async () => {
  const odd = { Name: 'a', Value: '', Required: false, Values: { 'x=y': '', ' z': '1' }, Min: 0.5 };
  const destinations = await Promise.all(BUILTIN_DESTINATIONS.map(loadBuiltinDestination));
  for (const old of [odd, ...destinations.flatMap((one) => one!.Columns ?? [])]) {
    const form = typed({ MaxLength: '９９' }, old);
    expect(await faultsOf(form, old, [])).toEqual({});
    expect(specOf(form, old)).toEqual({ ...old, MaxLength: 99 });
  }
  const more = typed({ Values: `${formOf(odd).Values}\nw` }, odd);
  expect(specOf(more, odd).Values).toEqual({ ...odd.Values, w: 'w' });
});

it.each([
  [{ Values: '男\n 女 \n\n' }, { Values: ['男', '女'] }],
  [{ Values: '正社員＝1\nパート\t2\n9' }, { Values: { 正社員: '1', パート: '2', 9: '9' } }],
  [{ Aliases: '種別\n種別\n 種類' }, { Aliases: ['種別', '種類'] }],
  [
    { Type: 'integer', Min: '１，０００', Length: 'x', Overflow: 'b' },
    { Type: 'integer', Min: '1,000' },
  ],
  [{ Type: 'postal-code', Format: 'yyyyMMdd' }, { Type: 'postal-code' }],
])('reads %j', async (keys, spec) => {
  expect(await faultsOf(typed(keys), PLAIN, [])).toEqual({});
  expect(specOf(typed(keys), PLAIN)).toEqual({ ...PLAIN, ...spec });
});

it.each([
  [{ Name: ' ' }, 'Name', 'noName'],
  [{ Name: 'ＩＤ' }, 'Name', 'taken'],
  [{ MaxBytes: '0' }, 'MaxBytes', 'count'],
  [{ Type: 'digits', Length: '6桁' }, 'Length', 'count'],
  [{ Min: '2024/4/1' }, 'Min', 'number'],
  [{ Type: 'date', Max: '2024/2/30' }, 'Max', 'date'],
  [{ Min: '10', Max: '9' }, 'Max', 'belowMin'],
  [{ Values: '男、女' }, 'Values', 'oneLine'],
  [{ Values: '1,2,3' }, 'Values', 'oneLine'],
  [{ Values: '男=\n女=2' }, 'Values', 'pair'],
  [{ Values: '男=1\n男=2' }, 'Values', 'twoCodes'],
  [{ Pattern: '[0-9' }, 'Pattern', 'pattern'],
])('refuses %j at its field', async (keys, key, cause) => {
  const faults = await faultsOf(typed(keys), PLAIN, [{ Name: 'id' }]);
  expect(faults).toEqual({ [key]: expect.objectContaining({ cause }) });
});

it("accepts no form that a destination's file would refuse", () => {
  const text = fc.constantFrom('', '', '', '', ' ', '5', '１２', '0', '-3', '1.5', '2024/4/1', 'a=b', '(');
  const keys = fc.record({
    Type: fc.constantFrom('', 'digits', 'integer', 'date', 'postal-code', 'phone'),
    Format: fc.constantFrom('', 'yyMMdd', '#######'),
    ...{ Length: text, MaxBytes: text, Min: text, Max: text, Values: text, Pattern: text },
  });
  return fc.assert(
    fc.asyncProperty(keys, async (given) => {
      const form = typed(given);
      fc.pre(Object.keys(await faultsOf(form, PLAIN, [])).length === 0);
      expect(await readColumns([specOf(form, PLAIN)], '')).toEqual([specOf(form, PLAIN)]);
    }),
  );
});

it('keeps the other columns true to one that is renamed or removed', () => {
  const other = { Name: 'a', Overflow: 'b', Reading: 'b', RequiredIf: { b: ['1'] } };
  expect(following(other, 'b', 'c')).toEqual({
    Name: 'a',
    Overflow: 'c',
    Reading: 'c',
    RequiredIf: { c: ['1'] },
  });
  expect(following(other, 'b')).toEqual({ Name: 'a', Reading: 'b' });
  expect(overflowTargets('b', [other, { Name: 'c', Overflow: 'a' }, { Name: 'd' }])).toEqual(['d']);
});
