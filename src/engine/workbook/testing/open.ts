import { bytesSource, type Source } from '../../io';
import { toProblem } from '../../problems/problem';
import { DEFAULT_OPTIONS, type ConvertOptions } from '../../options';
import { openSheet } from '../open';

type Given = Partial<ConvertOptions> & Pick<Source, 'passwords' | 'askPassword'> & { name?: string };

/** A sheet's cells as they are displayed, with its report and warnings. */
export async function sheetOf(
  bytes: Uint8Array | string,
  { name = 'in.xls', passwords, askPassword, ...options }: Given = {},
) {
  const source = {
    ...bytesSource(name, Buffer.from(bytes)),
    passwords: passwords ?? [],
    ...(askPassword && { askPassword }),
  };
  const sheet = await openSheet(source, { ...DEFAULT_OPTIONS, ...options }, {});
  const rows: string[][] = [];
  for await (const batch of sheet.rows({}))
    rows.push(...batch.map(({ cells }) => cells.map(({ text }) => text)));
  return { rows, report: sheet.report(), warnings: sheet.facts().warnings };
}

/** The rows, or the code of the problem. */
export function outcomeOf(bytes: Uint8Array | string, given?: Given): Promise<string[][] | string> {
  return sheetOf(bytes, given).then(
    ({ rows }) => rows,
    (error) => toProblem(error).code,
  );
}
