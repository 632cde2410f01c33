/** A bank file as a table: a row of names in its first header's place, and a row for each payment. */
import type { Codec } from '../codecs/codec';
import { loadCodec } from '../codecs/load';
import { chooseInputEncoding } from '../detect/input-encoding';
import type { RowReader } from '../formats/rows/text-rows';
import { type Progress, readHead, type Source } from '../io';
import type { ConvertOptions } from '../options';
import type { Problem } from '../problems/problem';
import type { ZenginGroup } from '../record/zengin-report';
import type { InputFacts, Row } from '../text/rows';
import { type BankRecord, RecordReader, splitRecord } from './record-reader';
import { columnFields, dataFieldsOf, RECORD_TYPES } from './records';
import { surveyBankFile } from './survey';

const GROUP = 'グループ';
const SNIFFED_BYTES = 1 << 12;

export interface BankFile {
  codec: Codec;
  groups: ZenginGroup[];
  /** Of the table's columns. */
  names: string[];
  warnings: Problem[];
  createReader(): RowReader;
}

class BankRows implements RowReader {
  /** The survey has refused any. */
  readonly invalidOffset = -1;
  private readonly records: RecordReader;
  private group = 0;

  constructor(private readonly file: Pick<BankFile, 'codec' | 'groups' | 'names'>) {
    this.records = new RecordReader(file.codec);
  }

  read(bytes: Uint8Array): Row[] {
    return this.records.read(bytes).flatMap(this.rowOf);
  }

  end(): Row[] {
    return this.records.read().flatMap(this.rowOf);
  }

  facts(): InputFacts {
    return this.records.facts();
  }

  private readonly rowOf = (record: BankRecord): Row | [] => {
    const { line, text } = record;
    const row = (cellOf: (name: string) => { text: string; column: number }): Row => ({
      ...{ line, end: '\r\n' },
      cells: this.file.names.map((name, index) => ({
        ...cellOf(name),
        line,
        field: index + 1,
        quoted: false,
      })),
    });
    if (text[0] === RECORD_TYPES.header)
      return this.group++ === 0 ? row((name) => ({ text: name, column: 1 })) : [];
    if (text[0] !== RECORD_TYPES.data) return [];
    const parts = splitRecord(record, dataFieldsOf(this.file.groups[this.group - 1].kind, text));
    return row((name) => {
      const part = parts.find(({ field }) => field.name === name);
      if (!part) return { text: name === GROUP ? String(this.group) : '', column: 1 };
      const shown = part.field.type === 'amount' ? String(Number(part.text)) : part.text;
      return { text: shown, column: part.column + part.text.length - shown.length };
    });
  };
}

/** Digits and half-width kana are too little to detect by. Only a byte that no bank file has calls for detection. */
async function encodingOf(
  source: Source,
  { inputEncoding }: ConvertOptions,
  progress: Progress,
): Promise<string> {
  const isPlain = (await readHead(source, SNIFFED_BYTES)).every((byte) => byte > 0 && byte < 0xef);
  if (inputEncoding !== 'auto') return inputEncoding;
  return isPlain ? 'cp932' : (await chooseInputEncoding(source, 'auto', progress)).name;
}

/** Reads all of the file once, since its groups decide the columns and a wrong total must stop everything. */
export async function openBankFile(
  source: Source,
  options: ConvertOptions,
  { signal }: Progress,
): Promise<BankFile> {
  const codec = await loadCodec(await encodingOf(source, options, { signal }), options);
  const { groups, warnings } = await surveyBankFile(source, codec, { signal });
  if (codec.info.unicode) warnings.push({ code: 'zengin-other-encoding', encoding: codec.info.name });
  const fields = [...new Set(groups.map(({ kind }) => kind))].flatMap(columnFields);
  const names = [...new Set(fields.map(({ name }) => name)), ...(groups.length > 1 ? [GROUP] : [])];
  return { codec, groups, names, warnings, createReader: () => new BankRows({ codec, groups, names }) };
}
