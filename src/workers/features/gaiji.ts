import { type Progress, readHead } from '../../engine/io';
import type { ConvertOptions } from '../../engine/options';
import { ProblemError } from '../../engine/problems/problem';
import { type GaijiUse, surveyGaiji } from '../../engine/tools/gaiji-survey';
import { readGaijiFile, writeGaijiFile } from '../../settings/gaiji-file';
import type { GaijiTable } from '../../settings/gaiji-table';
import { fileSource } from '../../storage/file-source';

export { otherFormsOf } from '../../engine/rules/builtin/other-forms';

/** A table of every private-use character is smaller. */
const MAX_TABLE_BYTES = 32 << 20;

export function survey(
  { file, reading }: { file: File; reading: Partial<ConvertOptions> },
  progress: Progress,
): Promise<GaijiUse[]> {
  return surveyGaiji(fileSource(file), reading, progress);
}

export async function readTable(file: File): ReturnType<typeof readGaijiFile> {
  if (file.size > MAX_TABLE_BYTES) throw new ProblemError({ code: 'gaiji-unknown-form', file: file.name });
  return readGaijiFile(file.name, await readHead(fileSource(file)));
}

export function writeTable(table: GaijiTable): Blob {
  return new Blob([writeGaijiFile(table)]);
}
