import { loadCodec } from '../../engine/codecs/load';
import type { ConvertOptions } from '../../engine/options';
import { loadRepertoire } from '../../engine/replace/repertoire';
import { type ListedEntry, listEntries } from '../../engine/rules/builtin/listing';

/** What the built-in dictionary would do for the output that the options describe. */
export async function list(options: ConvertOptions): Promise<ListedEntry[]> {
  const repertoire = await loadRepertoire(await loadCodec(options.outputEncoding, options), options);
  return listEntries(repertoire.holds);
}
