import { readHead } from '../../engine/io';
import { concatBytes } from '../../engine/text';
import { readRepertoireFile } from '../../settings/repertoire-file';
import { fileSource } from '../../storage/file-source';

const UTF_8_BOM = [0xef, 0xbb, 0xbf];

export async function read(file: File): Promise<string> {
  const bytes = await readHead(fileSource(file));
  // A short list may fit several encodings. The refusal asks for UTF-8, so UTF-8 must then be taken.
  return readRepertoireFile(file.name, bytes).catch((refusal: unknown) => {
    if (bytes.includes(0)) throw refusal;
    return readRepertoireFile(file.name, concatBytes([Uint8Array.from(UTF_8_BOM), bytes]));
  });
}
