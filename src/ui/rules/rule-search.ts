import { signal } from '@preact/signals';
import { fromNotation } from '../../engine/rules/notation';
import type { Rule } from '../../engine/rules/rule';

/** A list with more than this is of no use, and would be slow to draw. The search finds any category. */
const MAX_LISTED_CATEGORIES = 500;

export const searchText = signal('');
/** Undefined for every category, and empty for the rules that have none. */
export const shownCategory = signal<string | undefined>(undefined);
/** The rule that was added or edited last, which the list brings into view. */
export const revealedRule = signal<Rule | undefined>(undefined);

/** Each category with its number of rules, in order of first use. */
export function categoriesOf(rules: readonly Rule[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const { Category } of rules) counts.set(Category, (counts.get(Category) ?? 0) + 1);
  return [...counts].slice(0, MAX_LISTED_CATEGORIES);
}

/** The indices of the rules that have the text, or the character that it is the code of, in any text field. */
export function searchRules(rules: readonly Rule[], text: string, category: string | undefined): number[] {
  const query = text.trim() || text;
  const readings = [query, fromNotation(query), fromNotation(`U+${query}`)];
  const pattern = new RegExp(
    readings.map((reading) => reading.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|'),
    'i',
  );
  const found: number[] = [];
  rules.forEach(({ Source, Target, Category, Note }, index) => {
    if (category !== undefined && Category !== category) return;
    if (
      query === '' ||
      pattern.test(Source) ||
      pattern.test(Target) ||
      pattern.test(Note) ||
      pattern.test(Category)
    )
      found.push(index);
  });
  return found;
}
