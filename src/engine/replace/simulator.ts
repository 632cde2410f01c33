/** Takes typed text through the stages of a real conversion, for the simulator and for rule tests. */
import { applyEdits, type Edit, needsAttention } from '../text/edits';
import type { Stages, TraceStep } from './stages';
import { markInvalidBytes } from '../text/strings';

export const SIMULATED_STAGES = [
  'gaiji',
  'cleanup',
  'string-rules',
  'character-rules',
  'output-gaiji',
  'builtin',
  'fallback',
] as const;

/** A text in pieces, some of them marked. */
export type MarkedText = { text: string; marked: boolean }[];

export interface SimulatedStep {
  stage: (typeof SIMULATED_STAGES)[number];
  /** The line after the step, with what it wrote marked. */
  result: MarkedText;
  /** The numbers of the user's rules that fired. */
  rules: number[];
  /** For the other stages, what each did and why. */
  reasons: string[];
}

export interface Simulation {
  output: string;
  /** Only the steps that changed something. */
  lines: { input: string; steps: SimulatedStep[] }[];
}

function markEdits(text: string, edits: readonly Edit[], isMarked: (edit: Edit) => boolean): MarkedText {
  const pieces = edits.flatMap((edit, index) => [
    { text: text.slice(edits[index - 1]?.end ?? 0, edit.start), marked: false },
    { text: edit.after, marked: isMarked(edit) },
  ]);
  return [...pieces, { text: text.slice(edits.at(-1)?.end ?? 0), marked: false }];
}

function stepsOf({ stage, rules, edits }: TraceStep, before: string): SimulatedStep[] {
  const step = (name: SimulatedStep['stage'], own: readonly Edit[], applied = own): SimulatedStep => {
    const marked = new Set(own);
    const describe = (edit: Edit): string =>
      `${before.slice(edit.start, edit.end)} → ${edit.after} (${edit.reason})`;
    return {
      stage: name,
      result: markEdits(before, applied, (edit) => marked.has(edit)),
      rules: [...new Set(rules.map(({ number }) => number))],
      reasons: rules.length > 0 ? [] : [...new Set(own.map(describe))],
    };
  };
  if (stage !== 'fit') return [step(stage, edits)];
  // The engine does these in one pass, but people think of them as stages.
  const [gaiji, builtin] = ['gaiji', 'builtin'].map((own) => edits.filter(({ kind }) => kind === own));
  const fallback = edits.filter(({ kind }) => needsAttention(kind));
  const held = edits.filter(({ kind }) => !needsAttention(kind));
  return [
    ...(gaiji.length > 0 ? [step('output-gaiji', gaiji)] : []),
    ...(builtin.length > 0 ? [step('builtin', builtin, held)] : []),
    ...(fallback.length > 0 ? [step('fallback', fallback, edits)] : []),
  ];
}

/** Each line is one value, as in a text file. Raw fallback bytes come out as `[0xFF]`. */
export function simulate(stages: Stages, text: string): Simulation {
  const lines: Simulation['lines'] = [];
  const pieces = text.split(/(\r\n?|\n)/).map((input, index) => {
    if (index % 2 === 1) return input;
    const steps: SimulatedStep[] = [];
    let before = input;
    const trace = (traced: TraceStep): void => {
      steps.push(...stepsOf(traced, before));
      before = traced.text;
    };
    lines.push({ input, steps });
    return applyEdits(input, stages.run(input, { whole: true, line: lines.length, trace }));
  });
  return { output: markInvalidBytes(pieces.join('')), lines };
}

export interface TestResult {
  /** The case's place in its file, from 1. */
  number: number;
  actual: string;
  passed: boolean;
}

/** Runs the enabled cases. */
export function runRuleTests(
  stages: Stages,
  tests: readonly { Input: string; Expected: string; Enabled: boolean }[],
): TestResult[] {
  return tests.flatMap(({ Input, Expected, Enabled }, index) => {
    if (!Enabled) return [];
    const actual = simulate(stages, Input).output;
    return [{ number: index + 1, actual, passed: actual === Expected }];
  });
}
