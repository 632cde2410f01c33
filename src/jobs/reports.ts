import type { ConversionSinks } from '../engine/convert/reporting';
import { reportCell } from '../engine/csv/cells';
import type { ByteSink } from '../engine/io';
import { isXlsxName } from '../engine/options';
import type { Finding } from '../engine/record/findings';
import type { Table } from '../engine/table/table';
import { keyIndexes } from '../engine/table/keys';
import { SheetWriter } from '../engine/workbook/write/sheet-writer';
import { describeReason } from '../locales/reason';
import type { Translator } from '../locales/translator';

/** Takes the rows of a report that people read. */
export interface ReportWriter {
  write(cells: readonly string[]): void;
  end(): void;
}

const FLUSH_UNITS = 1 << 15;

/** A workbook if the name says so, else CSV that Excel opens correctly. */
export function reportWriter(name: string, sink: ByteSink): ReportWriter {
  if (isXlsxName(name)) return new SheetWriter(sink);
  const encoder = new TextEncoder();
  let text = '\ufeff';
  const flush = (): void => {
    sink(encoder.encode(text));
    text = '';
  };
  return {
    write(cells) {
      text += `${cells.map(reportCell).join(',')}\r\n`;
      if (text.length >= FLUSH_UNITS) flush();
    },
    end: flush,
  };
}

/** A list of one job. Where the job has several sheets, its first column names the sheet. */
abstract class List {
  /** The sheet that is being converted, if there are several. */
  sheet: string | undefined;
  private hasTitles = false;

  constructor(
    private readonly writer: ReportWriter,
    protected readonly words: Translator,
  ) {}

  end(): void {
    this.writeTitles();
    this.writer.end();
  }

  protected abstract titles(): string[];

  protected add(cells: string[]): void {
    this.writeTitles();
    this.writer.write(this.sheet === undefined ? cells : [this.sheet, ...cells]);
  }

  private writeTitles(): void {
    if (!this.hasTitles)
      this.writer.write([
        ...(this.sheet === undefined ? [] : [this.words.t('list.sheet')]),
        ...this.titles(),
      ]);
    this.hasTitles = true;
  }
}

/** Every finding, as it is found. */
export class FindingList extends List {
  readonly onFinding = ({ line, field, name, code, value, suggestion, cause }: Finding): void =>
    this.add([String(line), field, name ?? '', value, this.words.explain(cause), suggestion ?? '', code]);

  protected titles(): string[] {
    const titles = ['line', 'field', 'column', 'value', 'cause', 'suggestion', 'code'] as const;
    return titles.map((title) => this.words.t(`list.${title}`));
  }
}

/** Each changed cell, whole, with the keys that tell a person whose row it is. */
export class ChangedRowList extends List {
  private table: Table | undefined;
  private keys: number[] = [];
  private keyTitles: string[] = [];

  readonly onTable = (table: Table): void => {
    this.table = table;
    this.keys = keyIndexes(table);
    this.keyTitles = this.keys.map((index) => table.header.labelOf(index));
  };

  readonly onRow: ConversionSinks['onRow'] = (cells, row) => {
    const { newColumns, header, context } = this.table!;
    for (const [index, { edits, value, text, origin }] of cells.entries()) {
      if (edits.length === 0) continue;
      const keys = this.keys.map((key) => row.cells[key]?.text ?? '');
      const column =
        newColumns?.columns[index].spec.Name ??
        (header.names[index]?.trim() || context.places.fieldOf(origin!));
      const reason = describeReason([...new Set(edits.map((edit) => edit.reason))].join('; '), this.words);
      this.add([String(row.line), ...keys, column, value, text, reason]);
    }
  };

  protected titles(): string[] {
    const titles = ['column', 'before', 'after', 'reason'] as const;
    return [
      this.words.t('list.line'),
      ...this.keyTitles,
      ...titles.map((title) => this.words.t(`list.${title}`)),
    ];
  }
}
