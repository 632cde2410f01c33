import type { ConvertOptions } from '../../engine/options';
import { preparePlan } from '../../engine/convert/plan';
import { readHead } from '../../engine/io';
import { type Problem, ProblemError } from '../../engine/problems/problem';
import { type Suggestion, suggestionsFor } from '../../engine/rules/builtin/suggestions';
import { type Conflict, findConflicts } from '../../engine/rules/conflicts';
import { diffRules, mergeRules, type RuleDifference, type RulesDiff } from '../../engine/rules/diff';
import { misspeltRuleKeys } from '../../engine/rules/misspelt-keys';
import { MAX_RULES, type Rule } from '../../engine/rules/rule';
import { runRuleTests, simulate, type Simulation, type TestResult } from '../../engine/replace/simulator';
import { type RuleTest, testsFileName } from '../../settings/dictionary';
import {
  parseRuleFile,
  readRuleTests,
  type RuleFileFormat,
  writeRuleFile,
  writeRuleTests,
} from '../../settings/rule-file';
import { fileSource } from '../../storage/file-source';
import { pack, type PackedList, unpack } from '../packed-list';
import type { PackedDictionary } from './rules-store';

export * from './rules-store';

interface RulesRequest {
  options: ConvertOptions;
  rules: PackedList<Rule>;
}

export type PackedDiff = Omit<RulesDiff, 'differences'> & { differences: PackedList<RuleDifference> };

export interface Advice {
  /** What a rule must look for: the text as the clean-up steps leave it. */
  source: string;
  /** Whether the output holds that text, so that one of the user's rules must have caused the fallback. */
  isHeld: boolean;
  suggestions: Suggestion[];
}

export async function advise({
  options,
  texts,
}: {
  options: ConvertOptions;
  texts: string[];
}): Promise<Advice[]> {
  const { stages, repertoire } = await preparePlan(options, []);
  return Promise.all(
    texts.map(async (text) => {
      let source = text;
      stages.run(text, {
        whole: false,
        line: 1,
        trace: (step) => void (step.stage === 'cleanup' && (source = step.text || text)),
      });
      const isHeld = repertoire.holds(source);
      return { source, isHeld, suggestions: isHeld ? [] : await suggestionsFor(source, repertoire.holds) };
    }),
  );
}

export async function requireHeld({
  options,
  text,
}: {
  options: ConvertOptions;
  text: string;
}): Promise<void> {
  const { holds, name } = (await preparePlan(options, [])).repertoire;
  if (holds(text)) return;
  const unheld = [...text].filter((character) => !holds(character)).join('');
  throw new ProblemError({ code: 'replacement-not-held', text: unheld, encoding: name });
}

export async function check({ options, rules }: RulesRequest): Promise<Conflict[]> {
  return findConflicts(await unpack(rules), (await preparePlan(options, [])).repertoire.holds);
}

export async function simulateText({
  options,
  rules,
  text,
}: RulesRequest & { text: string }): Promise<Simulation> {
  return simulate((await preparePlan(options, await unpack(rules))).stages, text);
}

export async function runTests({
  options,
  rules,
  tests,
}: RulesRequest & { tests: RuleTest[] }): Promise<TestResult[]> {
  return runRuleTests((await preparePlan(options, await unpack(rules))).stages, tests);
}

async function packDiff(diff: RulesDiff): Promise<PackedDiff> {
  return { ...diff, differences: await pack(diff.differences) };
}

export async function compare({
  before,
  after,
}: Record<'before' | 'after', PackedList<Rule>>): Promise<PackedDiff> {
  return packDiff(diffRules(await unpack(before), await unpack(after)));
}

/** The rule file, and the tests file if there are tests. */
export async function exportFiles({
  name,
  rules,
  tests,
  format,
}: PackedDictionary & { format: RuleFileFormat }): Promise<File[]> {
  const ruleFile = new File([writeRuleFile(await unpack(rules), format)], `${name}.${format}`);
  if (tests.length === 0) return [ruleFile];
  return [ruleFile, new File([writeRuleTests(tests)], testsFileName(ruleFile.name))];
}

export interface ImportPlan {
  /** The dictionary's content after the import. */
  rules: PackedList<Rule>;
  tests: RuleTest[];
  diff: PackedDiff;
  problems: Problem[];
  warnings: Problem[];
  /** Rules with a `?` from a file that is not Unicode, which is what Excel leaves of 𠮷. */
  questionMarks: number;
  testsRead: number;
}

/** A case with a known Input takes that one's place. */
function mergeTests(existing: readonly RuleTest[], incoming: readonly RuleTest[]): RuleTest[] {
  const merged = [...existing];
  const places = new Map<string, number[]>();
  existing.forEach(({ Input }, index) => places.get(Input)?.push(index) ?? places.set(Input, [index]));
  for (const test of incoming) merged[places.get(test.Input)?.shift() ?? merged.length] = test;
  return merged;
}

/** With `replace`, the files' rules stand in for the dictionary's, and likewise their tests, if they have any. */
export async function planImport(
  request: Omit<PackedDictionary, 'name'> & { files: File[]; replace: boolean },
): Promise<ImportPlan> {
  const existing = await unpack(request.rules);
  let rules: Rule[] | undefined;
  let tests: RuleTest[] | undefined;
  const found = { problems: [] as Problem[], warnings: [] as Problem[], questionMarks: 0, testsRead: 0 };
  for (const file of request.files) {
    const bytes = await readHead(fileSource(file));
    // Browsers number a repeated download, as in `names.tests (1).json`.
    if (/\.tests( ?\(\d+\))?\.json$/i.test(file.name)) {
      const incoming = await readRuleTests(file.name, bytes);
      tests = mergeTests(tests ?? (request.replace ? [] : request.tests), incoming);
      found.testsRead += incoming.length;
      continue;
    }
    const parsed = await parseRuleFile(file.name, bytes);
    rules = mergeRules(rules ?? (request.replace ? [] : existing), parsed.rules, parsed.fields);
    if (rules.length > MAX_RULES)
      throw new ProblemError({ code: 'rules-too-many', file: file.name, limit: MAX_RULES });
    found.problems = found.problems.concat(parsed.problems);
    found.warnings.push(...misspeltRuleKeys(parsed.rules));
    if (!parsed.isUnicode)
      found.questionMarks += parsed.rules.filter(({ Source, Target }) =>
        (Source + Target).includes('?'),
      ).length;
  }
  rules ??= existing;
  return {
    ...found,
    rules: await pack(rules),
    tests: tests ?? request.tests,
    diff: await packDiff(diffRules(existing, rules)),
  };
}
