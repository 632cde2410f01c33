import type { ConvertOptions } from '../../engine/options';
import type { SheetInfo } from '../../engine/workbook/read/book';
import { openBook } from '../../engine/workbook/read/open-book';
import { type SheetHead, sheetHead } from '../../engine/workbook/sheet-head';
import type { Progress } from '../../engine/io';
import { fileSource } from '../../storage/file-source';

export async function sheets(file: File, progress: Progress): Promise<SheetInfo[]> {
  return (await openBook(fileSource(file), progress)).sheets;
}

export function head(
  { file, options }: { file: File; options: ConvertOptions },
  progress: Progress,
): Promise<SheetHead> {
  return sheetHead(fileSource(file), options, progress);
}
