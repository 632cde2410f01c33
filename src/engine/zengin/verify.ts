import { TablePass } from '../table/pass';
import type { Table } from '../table/table';
import type { Row } from '../text/rows';
import { ZenginWriter } from './writer';

/** The bank files of a table with each cell as the input has it, which is what undoing their logs must give. */
export async function* recordsBeforeChanges(
  table: Table,
  batches: AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>,
): AsyncGenerator<string> {
  const pieces: string[] = [];
  const layout = (text: string): void => void pieces.push(text);
  const [writer, pass] = [new ZenginWriter(table), new TablePass(table, () => {})];
  const open = (): ReturnType<ZenginWriter['open']> =>
    writer.open({
      layout,
      endRow: layout,
      write: ({ value }) => layout(value),
      startCell() {},
      end: () => 0,
    });
  const maxRows = table.context.options.table?.maxRows ?? Infinity;
  let [sink, rows] = [open(), 0];
  for await (const batch of batches) {
    for (const row of batch) {
      const cells = pass.take(row);
      if (!cells) continue;
      if (rows++ === maxRows) {
        sink.end('');
        [sink, rows] = [open(), 1];
      }
      sink.write(cells, row);
    }
    yield pieces.splice(0).join('');
  }
  sink.end('');
  yield pieces.join('');
}
