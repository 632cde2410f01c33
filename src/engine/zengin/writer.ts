import { ProblemError } from '../problems/problem';
import type { CellRecorder } from '../record/cell-recorder';
import type { Payments } from '../record/zengin-report';
import type { Table } from '../table/table';
import type { Row, RowSink, WrittenCell } from '../text/rows';
import type { ZenginKind } from '../text/table-spec';
import { type Office, readOffice } from './office';
import {
  AMOUNT,
  dataFields,
  EDI,
  EDI_FLAG,
  type Field,
  formatRecord,
  HEADER_FIELDS,
  isText,
  RECORD_TYPES,
  RESULT,
  trailerFields,
} from './records';
import { Review } from './review';

type Recorder = Pick<CellRecorder, 'layout' | 'startCell' | 'write' | 'endRow' | 'end'>;

/** What the trailer's fields hold. */
const MAX_COUNT = 999_999;
const MAX_TOTAL = 999_999_999_999;

/** Lays a table's rows out as a bank file. A row limit makes several, each with its own totals. */
export class ZenginWriter {
  readonly office: Office;
  readonly review: Review;
  private readonly kind: ZenginKind;
  private readonly names: readonly string[];
  private readonly layouts: readonly Field[][];
  /** The line of the latest finding. */
  private faultyLine = 0;

  constructor(private readonly table: Table) {
    const { options } = table.context;
    this.kind = options.table!.zengin!;
    this.office = readOffice(options);
    this.review = new Review(this.kind, this.office);
    this.names = table.newColumns!.columns.map(({ spec }) => spec.Name);
    this.layouts = [false, true].map((hasEdi) => dataFields(this.kind, hasEdi));
  }

  /** To be told before the row is written. */
  noteFinding(line: number): void {
    this.faultyLine = line;
  }

  /** Starts one file. */
  open(recorder: Recorder): RowSink {
    const { kind, office } = this;
    const { recordEnd, fileEnd } = office.style;
    const payments: Payments = { count: 0, total: 0 };
    const header = { ...office.header, 種別コード: kind, コード区分: '0' };
    recorder.layout(formatRecord(RECORD_TYPES.header, HEADER_FIELDS, header) + recordEnd);
    return {
      write: (cells, row) => {
        this.writeData(recorder, cells, row.line);
        if (row.line !== this.faultyLine) this.count(cells, row, payments);
      },
      end: () => {
        // What has gone to a pipe cannot be taken back, and no bank accepts it without these records.
        if (this.faultyLine === 0)
          recorder.layout(
            this.trailer(payments) + recordEnd + formatRecord(RECORD_TYPES.end, [], {}) + recordEnd + fileEnd,
          );
        return recorder.end();
      },
    };
  }

  private writeData(recorder: Recorder, cells: readonly WrittenCell[], line: number): void {
    const { recordEnd, unusedDigit } = this.office.style;
    const cellOf = (name: string): WrittenCell | undefined => cells[this.names.indexOf(name)];
    const hasEdi = Boolean(cellOf(EDI.name)?.text);
    recorder.layout(RECORD_TYPES.data);
    for (const [index, field] of this.layouts[Number(hasEdi)].entries()) {
      const { name, width } = field;
      const cell = cellOf(name);
      if (!cell) {
        const fixed = name === RESULT ? '0' : name === EDI_FLAG && hasEdi ? 'Y' : '';
        recorder.layout(fixed.padEnd(width, isText(field) ? ' ' : unusedDigit));
        continue;
      }
      const room = Math.max(0, width - cell.text.length);
      recorder.startCell(line, index > 0 ? ' ' : '', false);
      if (!isText(field)) recorder.layout((cell.text === '' ? unusedDigit : '0').repeat(room));
      recorder.write(cell, {});
      if (isText(field)) recorder.layout(' '.repeat(room));
    }
    recorder.endRow(recordEnd);
  }

  private count(cells: readonly WrittenCell[], row: Row, payments: Payments): void {
    const { table, names } = this;
    const values = Object.fromEntries(names.map((name, index) => [name, cells[index].text]));
    payments.count++;
    payments.total += Number(values[AMOUNT]);
    if (payments.count > MAX_COUNT || payments.total > MAX_TOTAL)
      throw new ProblemError({ code: 'zengin-too-much', ...payments });
    // A name in kanji is not written, and is still compared with its code.
    const given = (name: string): string => {
      const { sources = [], spec } = table.newColumns!.columns[names.indexOf(name)] ?? {};
      const texts = sources.map((index) => table.editsOf(row)?.get(index) ?? row.cells[index]?.text);
      return texts.join('').trim() || (spec?.Value ?? '');
    };
    this.review.add(row.line, values, given('銀行名'), given('支店名'));
  }

  /** A request for 口座振替 has zeros where the bank will put its results. */
  private trailer({ count, total }: Payments): string {
    const fields = trailerFields(this.kind);
    const zeros = fields.filter((field) => !isText(field)).map(({ name }): [string, string] => [name, '0']);
    const values = { ...Object.fromEntries(zeros), 合計件数: String(count), 合計金額: String(total) };
    return formatRecord(RECORD_TYPES.trailer, fields, values);
  }
}
