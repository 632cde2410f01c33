import { ByteCollector } from '../engine/io';
import { ProblemError } from '../engine/problems/problem';
import { ZipWriter } from '../engine/zip/writer';
import { DEFAULT_DICTIONARY } from './dictionary';
import { foldName } from './named';
import { dictionaryOf } from './profile';
import { type AllSettings, FIXED_FILES, readSettingsFiles, writeSettingsFiles } from './settings-files';
import { checkZipLimits, readZip } from './zip-reader';

/** What Finder and Explorer leave in folders. */
const LITTER = /(^|\/)(__MACOSX\/|\._|(\.DS_Store|Thumbs\.db|desktop\.ini)$)/i;

/** Throws rather than write a ZIP that could not be imported. */
export function writeSettingsZip(file: string, settings: AllSettings): Uint8Array<ArrayBuffer> {
  const hasDefault = settings.dictionaries.some(({ name }) => foldName(name) === DEFAULT_DICTIONARY);
  const placeholder = hasDefault ? [] : [{ name: DEFAULT_DICTIONARY, rules: [], tests: [] }];
  const files = writeSettingsFiles({ ...settings, dictionaries: [...placeholder, ...settings.dictionaries] });
  const size = [...files.values()].reduce((sum, content) => sum + content.length, 0);
  checkZipLimits(file, size, files.size);
  const collector = new ByteCollector();
  const zip = new ZipWriter(collector.write, { modified: new Date() });
  for (const [path, content] of files) {
    zip.startEntry(path);
    zip.write(content);
  }
  zip.end();
  return collector.bytes();
}

/** The shallowest folder with one of the fixed files, however often the ZIP was unpacked and packed again. */
function findTopFolder(paths: readonly string[]): string | undefined {
  const marks = [...FIXED_FILES, `${DEFAULT_DICTIONARY}.json`];
  return paths
    .map((path) => path.split('/'))
    .filter((parts) => marks.includes(foldName(parts.at(-1)!)))
    .sort((a, b) => a.length - b.length)[0]
    ?.with(-1, '')
    .join('/');
}

/** Every ZIP has `replacement_rules.json`. One that is empty and unused must not wipe the reader's own. */
function withoutPlaceholder(settings: AllSettings): AllSettings {
  const used = [...settings.profiles, settings.app.LastSettings ?? {}].map((saved) =>
    foldName(dictionaryOf(saved) ?? ''),
  );
  if (used.includes(DEFAULT_DICTIONARY)) return settings;
  const dictionaries = settings.dictionaries.filter(
    ({ name, rules, tests }) => foldName(name) !== DEFAULT_DICTIONARY || rules.length + tests.length > 0,
  );
  return { ...settings, dictionaries };
}

/** Throws at the first mistake. `skipped` are the files that are no settings. */
export async function readSettingsZip(
  file: string,
  bytes: Uint8Array,
): Promise<{ settings: AllSettings; skipped: string[] }> {
  const entries = (await readZip(file, bytes)).filter(([path]) => !LITTER.test(path));
  const top = findTopFolder(entries.map(([path]) => path));
  if (top === undefined) throw new ProblemError({ code: 'settings-zip-empty', file });
  const inside = entries.filter(([path]) => path.startsWith(top));
  const outside = entries.filter(([path]) => !path.startsWith(top)).map(([path]) => path);
  const { settings, skipped } = await readSettingsFiles(
    file,
    inside.map(([path, content]) => [path.slice(top.length), content]),
  );
  return { settings: withoutPlaceholder(settings), skipped: [...skipped, ...outside] };
}
