/** `where` is an entry's number in a JSON file, or its line in a CSV file. */
export interface RuleProblems {
  'rules-not-json': { file: string; detail: string };
  'rules-not-a-list': { file: string };
  'rules-too-many': { file: string; limit: number };
  'rule-missing-field': { file: string; where: number; field: string };
  'rule-bad-field': { file: string; where: number; field: string; value: string; expected: string };
  'rule-too-long': { file: string; where: number; field: string; limit: number };
}
