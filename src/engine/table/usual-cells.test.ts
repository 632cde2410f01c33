import fc from 'fast-check';
import { expect, it } from 'vitest';
import { csvCell } from '../csv/cells';
import { convertTable, into } from './testing/tables';

const textOf = (units: string) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
const anything = fc.oneof(
  fc.constantFrom(
    ...[
      '',
      '7',
      '0012',
      '1,200',
      '-5',
      '１２',
      '1.000',
      '男',
      '2',
      ' 女',
      '100-0001',
      '1000001',
      '03-1234-5678',
    ],
    ...['2024/4/1', '2024-12-31', '2023/2/29', '20240401', 'R6.4.1', '0999/1/1', '2024/1/100', '\ufeff7'],
  ),
  textOf('019-/.,'),
  textOf('a1 ,"\n山ｶ𠮷①\u3000\ue000'),
);
const column = fc.tuple(
  fc.constantFrom(
    ...[
      {},
      { Type: 'digits', Length: 4 },
      { Type: 'integer', Min: 0 },
      { Type: 'phone' },
      { Type: 'postal-code' },
    ],
    ...['yyyy/MM/dd', 'yyyyMd', 'yyyy/d/M', 'yyyy年M月d日', 'gee.MM.dd'].map((Format) => ({
      Type: 'date',
      Format,
    })),
    { Values: { 男: '1', 女: '2', 7: '' } },
  ),
  fc.constantFrom({}, {}, { Required: true }, { MaxBytes: 5 }, { MaxLength: 4 }, { Pattern: '[0-9]+' }),
);
const options = fc.record({
  quote: fc.constantFrom('minimal', 'keep', 'all'),
  outputDelimiter: fc.constantFrom(',', '/'),
  outputEncoding: fc.constantFrom('cp932', 'utf-8', 'utf-16le', 'gb18030', 'iso-2022-jp'),
});

it('writes, logs and finds what the whole way does', async () => {
  const rows = fc.array(fc.tuple(anything, anything, anything), { maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(fc.tuple(column, column, column), rows, options, async (columns, cells, chosen) => {
      const specs = columns.map(([type, check], index) => ({ Name: 'abc'[index], ...type, ...check }));
      const input = [[...'abc'], [...'777'], ...cells]
        .map((row) => row.map((text) => csvCell(text)).join())
        .join('\n');
      const job = { ...into(...specs), ...chosen };
      // A rule sends every cell through all the steps, and excerpts send it through all of the sink.
      const whole = { ...job, rules: [{ Source: '使わない', Target: '' }], onExcerpt() {} };
      expect(await convertTable(input, job)).toEqual(await convertTable(input, whole));
    }),
    { numRuns: 120 },
  );
});
