import type { Translator } from './translator';

type Words = Pick<Translator, 't' | 'optional'>;

/** A rule's own text may hold `; `, so its part runs to the bracket that closes it. */
const STEP = /rule \d+ \(.*?→.*?\)(?=; |$)|not in .*|\w+ \(.*?\)(?=; |$)|[^; ][^;]*/gs;

/** Sources are cited by their own names, unless the language has a name for one. */
export function describeSource(source: string, words: Words): string {
  return source
    .split(' + ')
    .map((name) => words.optional(`reason.source.${name}`) ?? name)
    .join(' + ');
}

function describeStep(step: string, words: Words): string {
  const rule = /^rule (\d+) \((.*)\)$/s.exec(step);
  if (rule) return words.t('reason.rule', { number: rule[1], rule: rule[2] });
  const fallback = /^not in (.*?): fallback /s.exec(step);
  if (fallback)
    return words.t('reason.fallback', { encoding: words.optional(`encoding.${fallback[1]}`) ?? fallback[1] });
  const builtin = /^(\w+) \((.*)\)$/.exec(step);
  const category = builtin && words.optional(`option.builtinOff.${builtin[1]}`);
  if (category) return words.t('reason.builtin', { category, source: describeSource(builtin[2], words) });
  return words.optional(`option.clean.${step}`) ?? words.optional(`reason.step.${step}`) ?? step;
}

/** A log row's reason, which the file has in English, in her language. Unknown steps stay as they are. */
export function describeReason(reason: string, words: Words): string {
  return (reason.match(STEP) ?? [])
    .map((step) => describeStep(step, words))
    .join(words.t('reason.separator'));
}
