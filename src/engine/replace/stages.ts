import { ProblemError } from '../problems/problem';
import { CharacterRules } from '../rules/character-rules';
import type { NumberedRule } from '../rules/matching';
import { isOneCharacter, type Rule } from '../rules/rule';
import { StringRules } from '../rules/string-rules';
import { cleanupEdits } from './cleanup';
import { type Edit, EditedText } from '../text/edits';
import type { Fitter } from './fit';
import type { ConvertOptions } from '../options';
import type { Repertoire } from './repertoire';

export const MAX_VALUE_BYTES = 64 << 20;

export function valueTooLong(line: number): ProblemError {
  return new ProblemError({ code: 'value-too-long', line, limit: `${MAX_VALUE_BYTES >> 20} MiB` });
}

export interface ValueContext {
  /** Whether the text is all of a field or line, which `Exact` asks for. */
  whole: boolean;
  /** Where the value is, for an error. */
  line: number;
  /** The field's number, in a table. */
  field?: number;
  /** Skips the clean-up steps and the user's rules. Gaiji are identified everywhere. */
  fitOnly?: boolean;
  /** The format's own edits, before every stage. */
  first?: readonly Edit[];
  /** The format's own stand-in for the dictionary and the fallback. */
  fit?: ((text: string) => Edit[]) | undefined;
  /** Hears of each stage that changes the text. The edits refer to the text before that stage. */
  trace?(step: TraceStep): void;
}

export interface TraceStep {
  stage: 'gaiji' | 'cleanup' | 'string-rules' | 'character-rules' | 'fit';
  rules: NumberedRule[];
  edits: readonly Edit[];
  /** The text after the stage. */
  text: string;
}

type Apply = (stage: TraceStep['stage'], edits: readonly Edit[], rules?: NumberedRule[]) => void;

/** Takes one value (a field or a line) through the sender's gaiji, clean-up, the user's rules and the fitter. */
export class Stages {
  readonly stringRules: StringRules | undefined;
  /** Whether a value must be seen whole, so that a long one cannot go through in pieces. */
  readonly needsWholeValues: boolean;
  /** 1 for each code unit that nothing but clean-up steps and String rules can change. */
  readonly untouched: Uint8Array;
  private readonly characterRules: CharacterRules | undefined;

  constructor(
    private readonly cleanup: ConvertOptions['clean'],
    rules: readonly Rule[],
    repertoire: Repertoire,
    readonly fitter: Fitter,
    applies: (rule: Rule) => boolean = () => true,
  ) {
    const active = rules
      .map((rule, index) => ({ rule, number: index + 1 }))
      .filter(({ rule }) => rule.Enabled && rule.Source !== '' && applies(rule))
      .filter(({ rule }) => rule.When === 'Always' || !repertoire.holds(rule.Source));
    // A Character rule with a longer Source could never match, so it runs as the String rule it is.
    const isCharacterRule = ({ rule }: NumberedRule): boolean =>
      rule.RuleType === 'Character' && isOneCharacter(rule.Source);
    const characters = active.filter(isCharacterRule);
    const strings = active.filter((entry) => !isCharacterRule(entry));
    this.characterRules = characters.length > 0 ? new CharacterRules(characters) : undefined;
    this.stringRules = strings.length > 0 ? new StringRules(strings) : undefined;
    this.needsWholeValues =
      cleanup.length > 0 || strings.length > 0 || characters.some(({ rule }) => rule.WholeWord);
    this.untouched = [this.characterRules?.firstUnits, fitter.gaiji?.firstUnits].reduce<Uint8Array>(
      (units, touched) => (touched ? units.map((held, unit) => held & ~touched[unit]) : units),
      repertoire.bmp,
    );
  }

  /** The edits that lead from `text` to what is written. */
  run(text: string, context: ValueContext): readonly Edit[] {
    try {
      return this.runAll(text, context);
    } catch (error) {
      if (!(error instanceof ProblemError && error.problem.code === 'too-many-changes')) throw error;
      throw new ProblemError({ ...error.problem, line: context.line });
    }
  }

  private runAll(text: string, context: ValueContext): readonly Edit[] {
    const hasUserSteps = !context.fitOnly && (this.needsWholeValues || this.characterRules !== undefined);
    const { gaiji } = this.fitter;
    if (!hasUserSteps && !gaiji && !context.first && !context.trace) return this.fitter.edits(text);
    const value = new EditedText(text);
    const apply: Apply = (stage, edits, rules = []) => {
      value.apply(edits);
      if (edits.length > 0) context.trace?.({ stage, rules, edits, text: value.text });
    };
    apply('cleanup', context.first ?? []);
    if (gaiji) apply('gaiji', gaiji.identify(value.text));
    if (hasUserSteps) this.applyUserSteps(value, context, apply);
    apply('fit', context.fit?.(value.text) ?? this.fitter.edits(value.text));
    return value.edits;
  }

  /** Whether nothing but the dictionary and the fallback can change a value. */
  get onlyFits(): boolean {
    return !this.needsWholeValues && !this.characterRules && !this.fitter.gaiji;
  }

  /** The first stage alone, for a cell that clean-up and rules leave out. */
  identifyGaiji(value: EditedText): void {
    if (this.fitter.gaiji) value.apply(this.fitter.gaiji.identify(value.text));
  }

  /** All that comes before the fitter, on a whole cell. */
  runUserSteps(value: EditedText, line: number): void {
    this.identifyGaiji(value);
    if ((this.needsWholeValues || this.characterRules) && value.text !== '')
      this.applyUserSteps(value, { whole: true, line }, (_, edits) => value.apply(edits));
  }

  private applyUserSteps(value: EditedText, { whole, line }: ValueContext, apply: Apply): void {
    for (const step of this.cleanup) apply('cleanup', cleanupEdits(step, value.text));
    for (let rank = -1; ;) {
      const match = this.stringRules?.next(value.text, rank, whole);
      if (!match) break;
      // Rules that feed each other can grow a short value past any memory.
      const growth = match.edits.length * (match.rule.Target.length - match.rule.Source.length);
      if (value.text.length + growth > MAX_VALUE_BYTES) throw valueTooLong(line);
      apply('string-rules', match.edits, [match]);
      rank = match.rank;
    }
    if (!this.characterRules) return;
    const fired: NumberedRule[] = [];
    const edits = this.characterRules.edits(value.text, whole, (entry) => fired.push(entry));
    apply('character-rules', edits, fired);
  }
}
