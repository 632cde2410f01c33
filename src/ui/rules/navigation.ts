/** How the tabs of the Rules screen send a person to each other. */
import { signal } from '@preact/signals';
import type { Rule } from '../../engine/rules/rule';
import type { RuleTest } from '../../settings/dictionary';
import { route } from '../state/route';

export const RULE_TABS = ['list', 'conflicts', 'simulator', 'tests', 'history', 'builtin'] as const;
export type RuleTab = (typeof RULE_TABS)[number];

/** The rule whose form is open. Without `rule`, the form adds one. */
export const ruleInForm = signal<{ rule?: Rule } | undefined>(undefined);
export const simulatorText = signal('');
/** The test case that the simulator was opened from. */
export const simulatedTest = signal<RuleTest | undefined>(undefined);

export function showTab(tab: RuleTab): void {
  history.replaceState(null, '', `#/rules/${tab}`);
  route.value = ['rules', tab];
}

export function openInSimulator(test: RuleTest): void {
  simulatorText.value = test.Input;
  simulatedTest.value = test;
  showTab('simulator');
}
