/** The names of parts, and the limits as people type them. The page loads this, so it stays light. */
import { type Problem, ProblemError } from '../../problems/problem';

const NUMBERED = /^(.*)_(\d{3,})(\.[^.]*)?$/s;
const UNITS: Partial<Record<string, number>> = {
  '': 1,
  k: 1e3,
  m: 1e6,
  g: 1e9,
  ki: 2 ** 10,
  mi: 2 ** 20,
  gi: 2 ** 30,
};

/** `roster_001.csv` for index 0 of `roster.csv`. */
export function partName(inputName: string, index: number): string {
  const dot = inputName.lastIndexOf('.');
  const end = dot > 0 ? dot : inputName.length;
  return `${inputName.slice(0, end)}_${String(index + 1).padStart(3, '0')}${inputName.slice(end)}`;
}

/** `roster.csv` for `roster_001.csv`. Other names stay. */
export function nameWithoutNumber(name: string): string {
  return name.replace(NUMBERED, '$1$3');
}

/** The parts' numbers, if all are named as parts of one file. */
function numbersOf(names: readonly string[]): string[] | undefined {
  const numbers = names.flatMap((name) => NUMBERED.exec(name)?.[2] ?? []);
  const isSeries = numbers.length === names.length && new Set(names.map(nameWithoutNumber)).size === 1;
  return isSeries ? numbers : undefined;
}

/** A shell's `*` lists `_1000` before `_101`, so a series with numbers of several lengths goes by number. */
export function inPartOrder(names: readonly string[]): string[] {
  const numbers = numbersOf(names);
  if (!numbers || numbers.every(({ length }) => length === numbers[0].length)) return [...names];
  return names
    .map((name, i) => ({ name, number: Number(numbers[i]) }))
    .sort((a, b) => a.number - b.number)
    .map(({ name }) => name);
}

/** Where a series that starts at `_001` skips a number. Other numbers may be years or dates. */
export function gapsIn(names: readonly string[]): Problem[] {
  const numbers = numbersOf(names)?.map(Number) ?? [];
  if (numbers[0] !== 1) return [];
  const present = new Set(numbers);
  return numbers.flatMap((number, i): Problem[] =>
    numbers[i + 1] > number + 1 && !present.has(number + 1)
      ? [{ code: 'part-missing', after: names[i], before: names[i + 1] }]
      : [],
  );
}

function withoutGrouping(typed: string): string {
  return typed
    .normalize('NFKC')
    .trim()
    .replace(/,(?=\d{3}(?!\d))/g, '');
}

/** `option` names the flag or field in the error. */
export function parseRowLimit(typed: string, option: string): number {
  const digits = withoutGrouping(typed);
  if (/^\d+$/.test(digits) && Number(digits) > 0) return Number(digits);
  throw new ProblemError({ code: 'bad-option', option, value: typed, expected: '1, 500, 10000' });
}

/** MB is 1,000,000 bytes, so a part is under an upload limit whichever way that counts. */
export function parseSizeLimit(typed: string, option: string): number {
  const [, number, unit = ''] =
    /^(\d+(?:\.\d+)?) *([kmg]i?)?b?$/.exec(withoutGrouping(typed).toLowerCase()) ?? [];
  const bytes = Math.floor(Number((Number(number) * UNITS[unit]!).toPrecision(15)));
  if (bytes > 0) return bytes;
  throw new ProblemError({
    code: 'bad-option',
    option,
    value: typed,
    expected: '500000, 500KB, 10MB, 10MiB',
  });
}
