import type { Codec, Decoder } from '../codecs/codec';
import { ProblemError } from '../problems/problem';
import { Position } from '../text/position';
import type { InputFacts } from '../text/rows';
import { unitsToString } from '../text/strings';
import { type Field, RECORD_BYTES, RECORD_TYPES } from './records';

export interface BankRecord {
  /** In a file without line ends, the record's number. */
  line: number;
  /** Shorter than a record where an editor has trimmed it. */
  text: string;
}

/** One field of a record, without the spaces after it. */
export interface FieldText {
  field: Field;
  text: string;
  column: number;
}

const NOT_SINGLE_BYTE = /[^ -~¥‾｡-ﾟ]/;

export function splitRecord({ text }: BankRecord, fields: readonly Field[]): FieldText[] {
  let end = 1;
  return fields.map((field) => {
    const start = end;
    end += field.width;
    return { field, text: text.slice(start, end).trimEnd(), column: start + 1 };
  });
}

/** Cuts bytes into records, which may end in CRLF, LF, CR or nothing. */
export class RecordReader {
  private readonly decoder: Decoder;
  private readonly position = new Position();
  private waiting = '';
  private bytes = 0;
  private boms = 0;
  private records = 0;
  /** Known once the first record is read. */
  private hasLineEnds: boolean | undefined;

  constructor(codec: Codec) {
    this.decoder = codec.createDecoder();
  }

  /** Without bytes, the input has ended. */
  read(bytes?: Uint8Array): BankRecord[] {
    this.bytes += bytes?.length ?? 0;
    let text = this.waiting + unitsToString(this.decoder.decode(bytes ?? new Uint8Array(0), !bytes));
    for (; this.records === 0 && text.startsWith('\ufeff'); this.boms++) text = text.slice(1);
    const records: BankRecord[] = [];
    let at = 0;
    // What follows a record tells whether it is too long.
    while (text.length - at > (bytes ? RECORD_BYTES + 1 : 0)) {
      const ahead = text.slice(at, at + RECORD_BYTES + 1);
      // eslint-disable-next-line no-control-regex -- the end-of-file mark of MS-DOS
      const end = ahead.search(/[\r\n\x1a]/);
      const taken = end === 0 ? ahead[0] : ahead.slice(0, end < 0 ? RECORD_BYTES : end);
      if (end !== 0) records.push(this.recordOf(taken, end >= 0 || ahead.length <= RECORD_BYTES));
      this.position.advance(taken);
      at += taken.length;
    }
    this.waiting = text.slice(at);
    return records;
  }

  facts(): InputFacts {
    const { bytes, boms } = this;
    const { lines, newlines } = this.position;
    return {
      bytes,
      boms,
      lines: this.hasLineEnds ? lines : this.records,
      newlines,
      endMark: '',
      warnings: [],
    };
  }

  private recordOf(text: string, endsLine: boolean): BankRecord {
    if (this.records++ === 0 && !/^\d{14}/.test(text.replace(/ /g, '0')))
      throw new ProblemError({ code: 'not-zengin' });
    this.hasLineEnds ??= endsLine;
    const line = this.hasLineEnds ? this.position.line : this.records;
    const wide = text.search(NOT_SINGLE_BYTE);
    if (wide >= 0) throw new ProblemError({ code: 'zengin-wide-character', line, column: wide + 1 });
    const isCut = !this.hasLineEnds && text.length < RECORD_BYTES && !text.startsWith(RECORD_TYPES.end);
    if (isCut || (this.hasLineEnds && !endsLine))
      throw new ProblemError({ code: 'zengin-record-length', line });
    return { line, text };
  }
}
