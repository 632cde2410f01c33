import type { Rule } from '../engine/rules/rule';

/** One case of `NAME.tests.json`. */
export interface RuleTest {
  Input: string;
  Expected: string;
  Enabled: boolean;
  Note: string;
}

/** A user's named rules. As files they are `NAME.json` and `NAME.tests.json`. */
export interface Dictionary {
  name: string;
  rules: Rule[];
  tests: RuleTest[];
}

export const DEFAULT_DICTIONARY = 'replacement_rules';
