import type { ConversionSinks } from '../../convert/reporting';
import { runConversion } from '../../convert/run';
import { ByteCollector } from '../../io';
import { DEFAULT_OPTIONS } from '../../options';
import { referenceCsv, sourceInPieces, type TestJob } from '../../testing/convert';
import { decodeAll } from '../../codecs/whole';
import { loadCodec } from '../../codecs/load';
import { RefusedError } from '../../convert/run';
import type { Change } from '../../record/report';
import { createRule } from '../../rules/rule';
import type { ColumnSpec } from '../../text/table-spec';
import { verifyConversion } from '../../tools/restore/verify';

export const csvOf = (rows: readonly (readonly string[])[]) =>
  rows.map((row) => `${row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(',')}\r\n`).join('');

/** The options of a destination with these columns. */
export const into = (...columns: ColumnSpec[]): TestJob => ({
  table: { name: 'test', columns, header: true, maxRows: undefined },
  ...{ outputDelimiter: ',', newline: 'crlf', quote: 'minimal' },
});

/** Converts in memory, and verifies whatever is written. Findings do not throw. */
export async function convertTable(
  input: string | Uint8Array,
  job: TestJob & Pick<ConversionSinks, 'onExcerpt'>,
  pieceSize = 1 << 16,
) {
  const { name = 'in.csv', rules = [], onExcerpt, ...given } = job;
  const options = { ...DEFAULT_OPTIONS, inputEncoding: 'utf-8', delimiter: ',', ...given };
  const settings = { source: sourceInPieces(name, input, pieceSize), options, rules: rules.map(createRule) };
  const [output, log] = [new ByteCollector(), new ByteCollector()];
  const changes: Change[] = [];
  const report = await runConversion({
    ...settings,
    onExcerpt,
    ...{ output: output.write, log: log.write, onChange: (change: Change) => changes.push(change) },
  }).catch((error) => (error instanceof RefusedError ? error.report : Promise.reject(error)));
  const bytes = Buffer.from(output.bytes());
  if (report.findingCount === 0) {
    await verifyConversion(settings, report, {
      output: sourceInPieces(options.outputFormat === 'xlsx' ? 'out.xlsx' : 'out.csv', bytes, 1000),
      log: log.length > 0 ? sourceInPieces('log', log.bytes(), 1000) : undefined,
    });
  }
  const text =
    options.outputFormat === 'xlsx' ? '' : decodeAll(await loadCodec(options.outputEncoding), bytes);
  const findings = report.findings.map(({ line, name, code }) => [line, name, code]);
  return { bytes, text, rows: referenceCsv(text), log: Buffer.from(log.bytes()), changes, report, findings };
}
