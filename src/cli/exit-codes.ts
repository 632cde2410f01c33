import type { Problem } from '../engine/problems/problem';

export const EXIT_FAILED = 1;
export const EXIT_USAGE = 2;
const EXIT_STRICT = 3;

const USAGE_PROBLEMS: readonly Problem['code'][] = [
  'usage',
  'several-matches',
  'options-conflict',
  'unknown-encoding',
  'mixed-not-here',
  'bad-option',
  'unknown-output-column',
  'unknown-input-column',
  'needs-columns',
  'zengin-fallback',
  'zengin-encoding',
  'zengin-layout',
  'zengin-unknown-value',
  'zengin-set-for-all',
  'workbook-name',
  'fallback-not-held',
  'delimiter-not-held',
  'unknown-placeholder',
  'bad-output-name',
  'name-reserved',
];

export function exitCodeOf({ code }: Problem): number {
  if (code === 'strict-fallback') return EXIT_STRICT;
  return USAGE_PROBLEMS.includes(code) ? EXIT_USAGE : EXIT_FAILED;
}
