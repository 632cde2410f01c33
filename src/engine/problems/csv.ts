/** The first line, how many lines there are, and the next few of them. */
export type Lines = { line: number; count: number; others: number[] };

/** All are warnings. */
export interface CsvProblems {
  'irregular-quoting': Lines;
  'quote-swallows-rows': Lines;
  'change-withheld': Lines;
  'column-past-last': { columns: string[]; width: number };
  'header-row-ambiguous': { line: number; other: number; names: string[] };
  'option-without-effect': { option: string; flag: string };
  'rule-key-misspelt': { key: string; meant: string; count: number };
  'profile-key-misspelt': { profile: string; key: string; meant: string };
}
