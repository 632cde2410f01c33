import fs from 'node:fs';
import path from 'node:path';
import { findEncoding, requireEncoding } from '../engine/codecs/registry';
import { type ConvertOptions, DEFAULT_OPTIONS } from '../engine/options';
import { readRepertoireFile } from '../settings/repertoire-file';
import { withFile } from './files/errors';
import { optionsFromFlags } from './option-flags';

const NO_FALLBACK = { fallbackText: '', fallbackBytes: '', fallbackEncoding: '' };

/** Flags over a profile's options over the defaults. `folder` is the data folder. */
export async function mergeOptions(
  profile: Partial<ConvertOptions>,
  flags: object,
  folder: string,
): Promise<ConvertOptions> {
  const given = optionsFromFlags(flags);
  // Several options can stand for one choice, and a flag for it replaces them all.
  const choosesFallback = ['fallback', 'fallbackText', 'fallbackBytes'].some((key) => key in given);
  const options = {
    ...DEFAULT_OPTIONS,
    ...profile,
    ...(choosesFallback && NO_FALLBACK),
    ...('repertoire' in given && { repertoireCharacters: '' }),
    ...given,
  };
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
