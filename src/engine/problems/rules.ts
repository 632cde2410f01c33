import type { NoFacts } from './convert';

/** The line on which an entry starts and, in a JSON file, its number. Both count from 1. */
export type EntryPlace = {
  file: string;
  entry?: number;
  line?: number;
};

export interface RuleProblems {
  'rules-bad-encoding': { file: string };
  'rules-in-workbook': { file: string };
  'rules-not-json': { file: string; line?: number; detail: string };
  'rules-not-a-list': { file: string };
  'rules-newer-version': { file: string; version: string };
  'rules-no-header': { file: string };
  'rules-padded': { file: string; line: number };
  'rules-too-many': { file: string; limit: number };
  'rule-open-quote': { file: string; line: number };
  'rule-extra-cells': { file: string; line: number };
  'rule-repeated-field': EntryPlace & { field: string };
  'rule-missing-field': EntryPlace & { field: string };
  'rule-bad-field': EntryPlace & { field: string; value: string; expected: string };
  'rule-too-long': EntryPlace & { field: string; limit: number };
  'rule-tests-not-a-list': { file: string };
  'rule-tests-missing': { file: string };
  'replacement-not-held': { text: string; encoding: string };
  'dictionary-bad-name': { name: string };
  'dictionary-name-taken': { name: string };
  'dictionary-changed': { name: string };
  'dictionary-missing': { name: string };
  'store-full': NoFacts;
  'store-unavailable': NoFacts;
}
