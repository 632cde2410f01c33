import fs from 'node:fs';
import path from 'node:path';
import { findEncoding, requireEncoding } from '../engine/codecs/registry';
import { type ConvertOptions, namedRepertoire } from '../engine/options';
import { mergeLayers, type OptionLayer } from '../settings/option-layers';
import { readRepertoireFile } from '../settings/repertoire-file';
import { withFile } from './files/errors';

/** `layers` are the destination's, the profile's and the flags'. `folder` is the data folder. */
export async function mergeOptions(layers: readonly OptionLayer[], folder: string): Promise<ConvertOptions> {
  const { options } = mergeLayers(layers);
  const { repertoire } = options;
  if (repertoire === '' || options.repertoireCharacters !== '' || findEncoding(repertoire)) return options;
  const file =
    [repertoire, path.join(folder, repertoire)].find((place) => fs.existsSync(place)) ?? repertoire;
  if (!fs.existsSync(file) && namedRepertoire(repertoire)) return options;
  // A bare word that is no file is a misspelt encoding.
  if (!/[./\\]/.test(file) && !fs.existsSync(file)) requireEncoding(file);
  const repertoireCharacters = await readRepertoireFile(
    file,
    withFile(file, 'read', () => fs.readFileSync(file)),
  );
  return { ...options, repertoire: path.basename(file), repertoireCharacters };
}
