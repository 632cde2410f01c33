import { ProblemError } from '../engine/problems/problem';

export const DEFAULT_NAME_PATTERN = '{name}_converted{ext}';

/** An entry of `output_name_presets.json`. Keys that we do not know are kept. */
export interface NamePreset {
  Name: string;
  Pattern: string;
  [key: string]: unknown;
}

export interface NameContext {
  /** Replaces the input's extension, as `.csv` does for a workbook. */
  extension?: string;
  /** The name preset's own name. */
  preset?: string;
  now?: Date;
}

export function splitExtension(fileName: string): [name: string, extension: string] {
  const dot = fileName.lastIndexOf('.');
  return dot > 0 ? [fileName.slice(0, dot), fileName.slice(dot)] : [fileName, ''];
}

/** `yyyyMMdd_HHmmss` in local time. */
export function timestamp(now: Date): string {
  const pad = (...parts: number[]): string => parts.map((part) => String(part).padStart(2, '0')).join('');
  const day = pad(now.getFullYear(), now.getMonth() + 1, now.getDate());
  return `${day}_${pad(now.getHours(), now.getMinutes(), now.getSeconds())}`;
}

function windowsRefuses(name: string): boolean {
  return (
    name === '' ||
    name.length > 255 ||
    /[\\/"*:<>?|\p{Cc}]|[. ]$/u.test(name) ||
    /^(con|conin\$|conout\$|prn|aux|nul|com[1-9¹²³]|lpt[1-9¹²³]) *(\.|$)/i.test(name)
  );
}

/** Fills in a name pattern. Throws if the result leaves the folder or Windows would refuse it. */
export function outputName(pattern: string, inputName: string, context: NameContext = {}): string {
  const [name, extension] = splitExtension(inputName);
  const time = timestamp(context.now ?? new Date());
  const values = new Map([
    ['{name}', name],
    ['{ext}', context.extension ?? extension],
    ['{preset}', context.preset ?? ''],
    ['{yyyyMMdd}', time.slice(0, 8)],
    ['{yyyyMMdd_HHmmss}', time],
  ]);
  // A brace without its partner is a mistyped placeholder.
  const result = pattern.replace(/\{[^{}]*\}?|\}/g, (placeholder) => {
    const value = values.get(placeholder);
    if (value !== undefined) return value;
    throw new ProblemError({ code: 'unknown-placeholder', placeholder, known: [...values.keys()] });
  });
  if (windowsRefuses(result)) throw new ProblemError({ code: 'bad-output-name', name: result });
  return result;
}

/** Throws for a pattern that is wrong whatever the file. */
export function checkNamePattern(pattern: string, preset: string): void {
  outputName(pattern, 'sample.csv', { preset });
}

export function logName(outputFileName: string): string {
  return `${outputFileName}.changes.csv`;
}

/** `out_001.csv`. */
export function numberedName(name: string, number: number): string {
  const folder = /^.*[\\/]/s.exec(name)?.[0] ?? '';
  const [stem, extension] = splitExtension(name.slice(folder.length));
  return `${folder}${stem}_${String(number).padStart(3, '0')}${extension}`;
}
