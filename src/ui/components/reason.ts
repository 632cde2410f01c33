import { optionalText, t } from '../state/language';

/** A rule's own text may hold `; `, so its part runs to the bracket that closes it. */
const STEP = /rule \d+ \(.*?→.*?\)(?=; |$)|not in .*|\w+ \(.*?\)(?=; |$)|[^; ][^;]*/gs;

/** Sources are cited by their own names, unless the language has a name for one. */
export function describeSource(source: string): string {
  return source
    .split(' + ')
    .map((name) => optionalText(`reason.source.${name}`) ?? name)
    .join(' + ');
}

function describeStep(step: string): string {
  const rule = /^rule (\d+) \((.*)\)$/s.exec(step);
  if (rule) return t('reason.rule', { number: rule[1], rule: rule[2] });
  const fallback = /^not in (.*?): fallback /s.exec(step);
  if (fallback) return t('reason.fallback', { encoding: fallback[1] });
  const builtin = /^(\w+) \((.*)\)$/.exec(step);
  const category = builtin && optionalText(`option.builtinOff.${builtin[1]}`);
  if (category) return t('reason.builtin', { category, source: describeSource(builtin[2]) });
  return optionalText(`option.clean.${step}`) ?? optionalText(`reason.step.${step}`) ?? step;
}

/** A log row's reason, which the file has in English, in the language on screen. Unknown steps stay as they are. */
export function describeReason(reason: string): string {
  return (reason.match(STEP) ?? []).map(describeStep).join(t('reason.separator'));
}
