import type { Repair } from '../engine/tools/repair/repair';
import type { Translator } from './translator';

/** What had happened to a repaired value, in words, for the app and the CLI. */
export function describeSteps({ steps, losses, putBack }: Repair, t: Translator['t']): string {
  return [
    ...steps.map((step, index) => t(index === 0 ? 'repair.step' : 'repair.step.next', { ...step })),
    ...(losses > 0 ? [t('repair.step.lost', { count: losses })] : []),
    ...putBack.map((what) => t(`repair.step.${what}`)),
  ].join(' / ');
}
