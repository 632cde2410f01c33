import type { Book } from '../../engine/workbook/read/book';
import { openBook } from '../../engine/workbook/read/open-book';
import type { Progress } from '../../engine/io';
import { fileSource } from '../../storage/file-source';

export type OpenedBook = Pick<Book, 'sheets' | 'encoding'>;

export async function open(
  { file, inputEncoding }: { file: File; inputEncoding?: string },
  progress: Progress,
): Promise<OpenedBook> {
  const { sheets, encoding } = await openBook(fileSource(file), progress, inputEncoding);
  return { sheets, encoding };
}
