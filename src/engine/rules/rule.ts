import { isVariationSelector } from '../text/strings';

/** A user's rule, with the field names of the rule file. */
export interface Rule {
  Source: string;
  Target: string;
  Category: string;
  Note: string;
  Enabled: boolean;
  RuleType: 'Character' | 'String';
  MatchType: 'Contains' | 'Exact';
  Priority: number;
  When: 'Always' | 'Unmappable';
  /** Match whatever the letter case. */
  IgnoreCase?: boolean;
  /** Match only where no letter or digit stands directly before or after. */
  WholeWord?: boolean;
  /** The columns in which it applies, as in `2,4-6,住所`. Absent means all. */
  Columns?: string;
  /** The keys of the rule file that we do not know, kept so that they survive a save. */
  extra?: Record<string, unknown>;
}

export type RuleField = Exclude<keyof Rule, 'extra'>;

/** In the order of a rule file's columns. */
export const RULE_FIELD_NAMES: readonly RuleField[] = [
  'Source',
  'Target',
  'Category',
  'Note',
  'Enabled',
  'RuleType',
  'MatchType',
  'Priority',
  'When',
  'IgnoreCase',
  'WholeWord',
  'Columns',
];

export const MAX_RULES = 200_000;
export const MAX_RULE_CHARACTERS = 1024;

/** One code point, or a base with a variation selector. */
export function isOneCharacter(text: string): boolean {
  if (text.length > 4) return false;
  const [base, selector, more] = text;
  return base !== undefined && !more && (!selector || isVariationSelector(selector.codePointAt(0)!));
}

/** A rule with the defaults of the rule file. */
export function createRule(fields: Pick<Rule, 'Source' | 'Target'> & Partial<Rule>): Rule {
  const { Source, Target, ...rest } = fields;
  return {
    Source,
    Target,
    Category: '',
    Note: '',
    Enabled: true,
    RuleType: isOneCharacter(Source) ? 'Character' : 'String',
    MatchType: 'Contains',
    Priority: 100,
    When: 'Always',
    ...rest,
  };
}
