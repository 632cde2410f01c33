import fc from 'fast-check';
import { expect, it } from 'vitest';
import { reportCell } from '../csv/cells';
import { ByteCollector } from '../io';
import { formatCodes } from '../text/strings';
import { LOG_HEADER, LogWriter } from './log';

it('writes as bytes what the cells of a report are as text', () => {
  const unit = fc.constantFrom(...'a\'=-",\r\n\té山𠮷', '\udcff');
  const text = fc.oneof(
    fc.string({ unit, maxLength: 2 }),
    fc.string({ unit: fc.constantFrom(...'19-/,@ z'), maxLength: 6 }),
    unit.map((one) => one.repeat(700)),
  );
  const number = fc.constantFrom(
    0,
    9,
    10,
    100,
    1000,
    1005,
    12345,
    1e7,
    999_999_999,
    2 ** 31 - 1,
    2 ** 31,
    2 ** 40,
  );
  const kind = fc.constantFrom('rule' as const, 'format' as const);
  const change = fc.record({
    kind,
    before: text,
    after: text,
    reason: text,
    line: number,
    outputOffset: number,
  });
  fc.assert(
    fc.property(fc.array(change, { minLength: 1, maxLength: 5 }), (some) => {
      const changes = some.flatMap((one) => [one, one, one]);
      const written = new ByteCollector();
      const log = new LogWriter(written.write, 'cp932');
      for (const one of changes) log.add({ ...one, column: 1, field: 'B7', outputLength: 2 });
      log.end('check');
      const rows = changes.map(({ line, kind, before, after, reason, outputOffset }) => {
        const texts = [reportCell(before), reportCell(after), formatCodes(before), formatCodes(after)];
        return `${line},1,B7,${kind},${texts.join(',')},${reportCell(reason)},${outputOffset},2,cp932,1,`;
      });
      expect(Buffer.from(written.bytes()).toString()).toBe(`${LOG_HEADER}${rows.join('\r\n')}check\r\n`);
    }),
  );
});
