import type { ConvertOptions } from '../options';
import type { Progress, Source } from '../io';
import { isWorkbook } from '../formats/file-kind';

/** One output of an input. */
export interface Part {
  options: ConvertOptions;
  /** This part's file name or path, given the one that a single output would have. */
  nameFor(outputName: string): string;
}

/** Sheet names as pieces of file names that Windows takes, distinct even where a folder ignores case. */
function fileLabels(sheets: readonly string[]): string[] {
  const taken = new Set<string>();
  const keyOf = (label: string): string => label.normalize('NFC').toUpperCase().toLowerCase();
  return sheets.map((sheet) => {
    // Excel allows 31 characters. `.changes` at the end would give the name of another sheet's log.
    const safe = [...sheet]
      .slice(0, 31)
      .join('')
      .replace(/[\\/"*:<>?|\p{Cc}\p{Cs}\p{Bidi_Control}]|[. ]$|\.(?=changes$)/giu, '_');
    let label = safe;
    for (let number = 2; taken.has(keyOf(label)); number++) label = `${safe}_${number}`;
    taken.add(keyOf(label));
    return label;
  });
}

function withLabel(name: string, label: string): string {
  return name.replace(/(?<=[^\\/])\.[^.\\/]*$|$/, (extension) => `_${label}${extension}`);
}

/** The name for a sheet that was chosen, so that sheets saved in turn do not replace each other. */
export function nameForSheet(outputName: string, sheet: string): string {
  return sheet === '' ? outputName : withLabel(outputName, fileLabels([sheet])[0]);
}

/** One part for any ordinary input, and one for each sheet of a workbook with `allSheets`. */
export async function partsOf(
  source: Source,
  options: ConvertOptions,
  progress: Progress = {},
): Promise<Part[]> {
  if (!options.allSheets || !(await isWorkbook(source))) return [{ options, nameFor: (name) => name }];
  const { openBook } = await import('./read/open-book');
  const { sheets } = await openBook(source, progress, options.inputEncoding);
  const visible = sheets.filter(({ hidden }) => !hidden);
  const names = (options.skipHidden && visible.length > 0 ? visible : sheets).map(({ name }) => name);
  return fileLabels(names).map((label, index) => ({
    options: { ...options, allSheets: false, sheet: names[index] },
    nameFor: (name) => withLabel(name, label),
  }));
}
