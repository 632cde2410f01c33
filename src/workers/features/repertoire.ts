import { readHead } from '../../engine/io';
import { readRepertoireFile } from '../../settings/repertoire-file';
import { fileSource } from '../../storage/file-source';

export async function read(file: File): Promise<string> {
  return readRepertoireFile(file.name, await readHead(fileSource(file)));
}
