import type { Codec, Decoder } from '../../codecs/codec';
import { QuotingJudge } from '../../csv/quoting-judge';
import { CsvRowReader } from '../../csv/rows';
import type { Problem } from '../../problems/problem';
import { MAX_VALUE_BYTES, valueTooLong } from '../../replace/stages';
import type { InputFacts, Row } from '../../text/rows';
import { unitsToString } from '../../text/strings';
import type { TableSetup } from '../fields';
import type { RowReader } from './text-rows';

/** Reads CSV bytes as rows. A `sep=` line is none. */
export class CsvSource implements RowReader {
  private readonly decoder: Decoder;
  private readonly reader: CsvRowReader;
  private readonly judge: QuotingJudge;
  private readonly warnings: Problem[] = [];
  private batch: Row[] = [];
  private bytes = 0;
  private boms = 0;
  private atFileStart = true;

  constructor(codec: Codec, { delimiter, hasSepLine, quotes, columns }: TableSetup) {
    this.decoder = codec.createDecoder();
    const judge = (this.judge = new QuotingJudge(delimiter, columns.usualWidth));
    const onRow = (row: Row): void => {
      if (!hasSepLine || row.line > 1) this.batch.push(row);
    };
    this.reader = new CsvRowReader(delimiter, onRow, { quotes, judge });
  }

  get invalidOffset(): number {
    return this.decoder.firstInvalidOffset;
  }

  read(bytes: Uint8Array): Row[] {
    this.decode(bytes, false);
    if (this.reader.pendingUnits > MAX_VALUE_BYTES) throw valueTooLong(this.reader.pending!.line);
    return this.batch.splice(0);
  }

  end(): Row[] {
    this.decode(new Uint8Array(0), true);
    this.warnings.push(...(this.decoder.warnings?.() ?? []));
    const closed = this.reader.end();
    const last = this.batch.at(-1);
    if (!closed) this.warnings.push({ code: 'unclosed-quote', line: last?.cells.at(-1)!.line ?? 1 });
    return this.batch.splice(0);
  }

  facts(): InputFacts {
    const { bytes, boms } = this;
    const { endMark } = this.reader;
    const warnings = [...this.judge.warnings(), ...this.warnings];
    const { lines, newlines } = this.reader.position;
    return { bytes, boms, lines, newlines, endMark, warnings };
  }

  private decode(bytes: Uint8Array, last: boolean): void {
    const units = this.decoder.decode(bytes, last);
    let boms = 0;
    while (this.atFileStart && units[boms] === 0xfeff) boms++;
    this.bytes += bytes.length;
    this.boms += boms;
    this.atFileStart &&= boms === units.length;
    this.reader.write(unitsToString(units.subarray(boms)));
  }
}
