import { addEdit, type Edit } from '../text/edits';
import { isVariationSelector } from '../text/strings';
import { caseFoldTable, conditionsHold, foldCase, type NumberedRule, ruleEdit } from './matching';

/** Replaces single characters, once, with no chaining. */
export class CharacterRules {
  /** 1 for each code unit that some Source starts with. */
  readonly firstUnits = new Uint8Array(0x10000);
  /** By Source (case-folded if any rule ignores case), the winning rule first. */
  private readonly bySource = new Map<string, NumberedRule[]>();
  private readonly keyOf: (source: string) => string;

  constructor(rules: readonly NumberedRule[]) {
    const ignoresCase = rules.some(({ rule }) => rule.IgnoreCase);
    this.keyOf = ignoresCase ? foldCase : (source) => source;
    for (const entry of rules.toSorted((a, b) => a.rule.Priority - b.rule.Priority)) {
      const key = this.keyOf(entry.rule.Source);
      const rivals = this.bySource.get(key);
      if (rivals) rivals.push(entry);
      else this.bySource.set(key, [entry]);
      this.firstUnits[key.charCodeAt(0)] = 1;
    }
    if (ignoresCase)
      caseFoldTable().forEach((folded, unit) => (this.firstUnits[unit] = this.firstUnits[folded]));
  }

  /** `fired` hears of each rule that makes an edit. */
  edits(text: string, whole: boolean, fired?: (entry: NumberedRule) => void): Edit[] {
    const edits: Edit[] = [];
    for (let start = 0; start < text.length; start++) {
      if (this.firstUnits[text.charCodeAt(start)] === 0) continue;
      const baseEnd = start + (text.codePointAt(start)! > 0xffff ? 2 : 1);
      const following = text.codePointAt(baseEnd) ?? 0;
      const end = baseEnd + (isVariationSelector(following) ? String.fromCodePoint(following).length : 0);
      const find = (source: string): NumberedRule | undefined =>
        this.bySource
          .get(this.keyOf(source))
          ?.find(
            ({ rule }) =>
              (rule.IgnoreCase || rule.Source === source) && conditionsHold(rule, text, start, end, whole),
          );
      const character = text.slice(start, end);
      const base = text.slice(start, baseEnd);
      const entry = find(character) ?? (end > baseEnd ? find(base) : undefined);
      if (!entry) continue;
      // A rule for the base takes its selector too, which would otherwise pick a glyph of the Target.
      if (entry.rule.Target !== character && entry.rule.Target !== entry.rule.Source) {
        addEdit(edits, ruleEdit(entry, start, end));
        fired?.(entry);
      }
      start = end - 1;
    }
    return edits;
  }
}
