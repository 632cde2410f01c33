import iconv from 'iconv-lite';
import { loadBuiltinDestination } from '../../../settings/builtin-destinations';
import { type Destination, destinationLayer } from '../../../settings/destination';
import { mergeLayers, type OptionLayer } from '../../../settings/option-layers';
import { convertTable, csvOf } from '../../table/testing/tables';

export const COLUMNS = ['銀行コード', '支店コード', '預金種目', '口座番号', '受取人名', '金額'];
export const OFFICE = {
  ...{ 委託者コード: '1234567890', 委託者名: '株式会社モジモリ', 振込指定日: '2026/4/24' },
  ...{ 仕向銀行番号: '1', 仕向支店番号: '100', 仕向預金種目: '普通', 仕向口座番号: '7654321' },
};

export const gap = (count: number) => ' '.repeat(count);
export const bankFile = (records: string[], end = '\r\n') =>
  iconv.encode(records.map((record) => record.padEnd(120) + end).join(''), 'cp932');

export async function bankOptions(name: string, layer: OptionLayer = {}, change = (own: Destination) => own) {
  const destination = change((await loadBuiltinDestination(`zengin-${name}`))!);
  return mergeLayers([destinationLayer(destination), { set: OFFICE, inputEncoding: 'utf-8' }, layer]).options;
}

/** Writes and verifies a bank file. `records` are decoded by another library. */
export async function write(rows: string[][] | Uint8Array, ...settings: Parameters<typeof bankOptions>) {
  const result = await convertTable(Array.isArray(rows) ? csvOf(rows) : rows, await bankOptions(...settings));
  const records = iconv.decode(result.bytes, 'cp932').split('\r\n');
  return { ...result, records, warnings: result.report.warnings };
}

export function read(bytes: Uint8Array, pieceSize?: number) {
  return convertTable(
    bytes,
    { format: 'zengin', inputEncoding: 'auto', outputEncoding: 'utf-8', name: 'in.txt' },
    pieceSize,
  );
}
