import fs from 'node:fs';
import path from 'node:path';
import { findEncoding, requireEncoding } from '../engine/codecs/registry';
import type { ConvertOptions } from '../engine/options';
import { mergeLayers, type OptionLayer } from '../settings/option-layers';
import { readRepertoireFile } from '../settings/repertoire-file';
import { withFile } from './files/errors';
import { optionsFromFlags } from './option-flags';

/** Flags over a profile's options over the defaults. `folder` is the data folder. */
export async function mergeOptions(
  profile: OptionLayer,
  flags: object,
  folder: string,
): Promise<ConvertOptions> {
  const { options } = mergeLayers([profile, optionsFromFlags(flags)]);
  const { repertoire } = options;
  if (repertoire === '' || options.repertoireCharacters !== '' || findEncoding(repertoire)) return options;
  const file =
    [repertoire, path.join(folder, repertoire)].find((place) => fs.existsSync(place)) ?? repertoire;
  // A bare word that is no file is a misspelt encoding.
  if (!/[./\\]/.test(file) && !fs.existsSync(file)) requireEncoding(file);
  const repertoireCharacters = await readRepertoireFile(
    file,
    withFile(file, 'read', () => fs.readFileSync(file)),
  );
  return { ...options, repertoire: path.basename(file), repertoireCharacters };
}
