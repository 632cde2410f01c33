/** But for `scan`, these run in a worker of their own, which keeps one open file. */
import { preparePlan } from '../../engine/convert/plan';
import type { Progress } from '../../engine/io';
import type { ConvertOptions } from '../../engine/options';
import { ProblemError } from '../../engine/problems/problem';
import { loadVariantTables } from '../../engine/rules/builtin/variants';
import type { HandEdit } from '../../engine/text/table-spec';
import { scanJob, type SheetScan } from '../../jobs/grid/scan';
import { GridSession } from '../../jobs/grid/session';
import type { CellPlace, GridRow, GridWindow, WindowRequest } from '../../jobs/grid/types';
import { fileSource, shownSource } from '../../storage/file-source';
import { unpack } from '../packed-list';
import type { ConvertRequest } from './convert';

let session: GridSession | undefined;

export async function scan(
  { file, options, rules }: ConvertRequest,
  progress: Progress,
): ReturnType<typeof scanJob> {
  return scanJob({ source: fileSource(file), options, rules: await unpack(rules), ...progress });
}

/** Loads the tables of these options. `isEarly` says that there is time for what only some files need, too. */
export async function warmUp({
  options,
  isEarly,
}: {
  options: ConvertOptions;
  isEarly: boolean;
}): Promise<void> {
  // The plan would ask for the variants only once it has its encoding's table.
  await Promise.all([
    preparePlan({ ...options, onInvalid: 'mark' }, []),
    options.builtin && loadVariantTables(),
  ]);
  if (!isEarly) return;
  const [{ BYTE_ENCODINGS, loadContenders }] = await Promise.all([
    import('../../engine/detect/ranking'),
    import('../../engine/workbook/open'),
  ]);
  await loadContenders(BYTE_ENCODINGS);
}

function openSession(file: File): GridSession {
  return new GridSession(shownSource(file), async (start, end) => {
    try {
      return new Uint8Array(await file.slice(start, end).arrayBuffer());
    } catch {
      throw new ProblemError({ code: 'input-changed', file: file.name });
    }
  });
}

/** Gives the first window too, since opening the file may fail and need another try with a password. */
export async function configure(request: ConvertRequest & { window: WindowRequest }): Promise<GridWindow> {
  const opened = session ?? openSession(request.file);
  await opened.configure({ options: request.options, rules: await unpack(request.rules) });
  const first = await opened.window(request.window);
  session = opened;
  return first;
}

export function advance(): Promise<number | undefined> {
  return session!.advance();
}

export function takeScans(input: {
  scans: SheetScan[] | undefined;
  edits: readonly HandEdit[];
}): Promise<void> {
  return session!.takeScans(input.scans, input.edits);
}

export function setEdits(edits: readonly HandEdit[]): Promise<void> {
  return session!.setEdits(edits);
}

export function window(request: WindowRequest): Promise<GridWindow> {
  return session!.window(request);
}

export function tryEdit(input: { sheet: number; row: number; texts: Map<number, string> }): Promise<GridRow> {
  return session!.tryEdit(input.sheet, input.row, input.texts);
}

export function rowAtLine({ sheet, line }: { sheet: number; line: number }): Promise<number> {
  return session!.rowAtLine(sheet, line);
}

export function nextToCheck(input: { from: CellPlace; direction: 1 | -1 }): Promise<CellPlace | undefined> {
  return session!.nextToCheck(input.from, input.direction);
}
