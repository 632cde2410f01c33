/** What `rules check` and `rules test` do. */
import fs from 'node:fs';
import { preparePlan } from '../engine/convert/plan';
import { ProblemError } from '../engine/problems/problem';
import { findConflicts } from '../engine/rules/conflicts';
import { markMismatch } from '../engine/replace/mismatch';
import { type MarkedText, runRuleTests } from '../engine/replace/simulator';
import { misspeltRuleKeys } from '../engine/rules/misspelt-keys';
import { formatCodes } from '../engine/text/strings';
import { testsFileName } from '../settings/dictionary';
import { parseRuleFile, readRuleFile, readRuleTests } from '../settings/rule-file';
import { dataFolder } from './data-folder';
import { EXIT_FAILED } from './exit-codes';
import { withFile } from './files/errors';
import { findRuleFile } from './job-settings';
import { mergeOptions } from './merge-options';
import { optionsFromFlags } from './option-flags';
import { print, printJson, problemJson, t, table, translator, warn } from './terminal';

export interface RulesFlags {
  dataDir?: string;
  json?: boolean;
  tests?: string;
}

function readBytes(file: string): Uint8Array {
  return withFile(file, 'read', () => fs.readFileSync(file));
}

export async function checkRules(name: string, flags: RulesFlags): Promise<void> {
  const folder = dataFolder(flags.dataDir);
  const { repertoire } = await preparePlan(await mergeOptions([optionsFromFlags(flags)], folder), []);
  const file = findRuleFile(name, folder);
  const { rules, places, problems } = await parseRuleFile(file, readBytes(file), { keepEmptySources: true });
  const encoding = repertoire.name;
  const conflicts = findConflicts(rules, repertoire.holds).map(({ kind, rules: numbers }) => ({
    kind,
    message: t(`conflict.${kind}.detail`, { encoding }),
    rules: numbers.map((number) => {
      const { entry, line } = places[number - 1];
      return { entry, line, source: rules[number - 1].Source, target: rules[number - 1].Target };
    }),
  }));
  const warnings = misspeltRuleKeys(rules);
  warn(warnings);
  const count = conflicts.length + problems.length;
  if (count > 0) process.exitCode = EXIT_FAILED;
  if (flags.json) {
    const badEntries = problems.map(problemJson);
    return printJson({
      ok: count === 0,
      file,
      encoding,
      rules: rules.length,
      conflicts,
      badEntries,
      warnings: warnings.map(problemJson),
    });
  }
  for (const problem of problems) print(translator.describe(problem));
  for (const { kind, message, rules: involved } of conflicts) {
    print(`${t(`conflict.${kind}`)}: ${message}`);
    for (const rule of involved) print(`  ${t('cli.rules.rule', rule)}`);
  }
  print(
    t(count > 0 ? 'cli.rules.problems' : 'cli.rules.clean', { file, count, rules: rules.length, encoding }),
  );
}

/** The text, and the codes of what is marked in it, since the two texts may look alike. */
function mismatchCells(pieces: MarkedText): string[] {
  const join = (chosen: MarkedText): string => chosen.map(({ text }) => text).join('');
  return [join(pieces), formatCodes(join(pieces.filter(({ marked }) => marked)))];
}

export async function testRules(name: string, flags: RulesFlags): Promise<void> {
  const folder = dataFolder(flags.dataDir);
  const options = await mergeOptions([optionsFromFlags(flags)], folder);
  const file = findRuleFile(name, folder);
  const { stages, repertoire } = await preparePlan(options, await readRuleFile(file, readBytes(file)));
  const testsFile = flags.tests ?? testsFileName(file);
  if (!fs.existsSync(testsFile)) throw new ProblemError({ code: 'rule-tests-missing', file: testsFile });
  const tests = await readRuleTests(testsFile, readBytes(testsFile));
  const results = runRuleTests(stages, tests);
  const failures = results
    .filter(({ passed }) => !passed)
    .map(({ number, actual }) => {
      const { Input, Expected, Note } = tests[number - 1];
      return { entry: number, input: Input, expected: Expected, actual, note: Note };
    });
  const totals = {
    file,
    testsFile,
    encoding: repertoire.name,
    passed: results.length - failures.length,
    failed: failures.length,
    skipped: tests.length - results.length,
  };
  if (failures.length > 0) process.exitCode = EXIT_FAILED;
  if (flags.json) return printJson({ ok: failures.length === 0, ...totals, failures });
  for (const failure of failures) {
    const [expected, actual] = markMismatch(failure.expected, failure.actual);
    print(
      t('cli.rules.failure', failure),
      ...table([
        ['', t('ruleTest.input'), failure.input],
        ['', t('ruleTest.expected'), ...mismatchCells(expected)],
        ['', t('ruleTest.actual'), ...mismatchCells(actual)],
      ]),
    );
  }
  print(`${testsFile} (${totals.encoding}): ${t('ruleTest.totals', totals)}`);
}
