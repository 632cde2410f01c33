/** What is worth saying of a file that can be written. The notices say it, and the verdict points to them. */
import type { Problem } from '../../engine/problems/problem';
import { OPTION_SCHEMA } from '../../settings/option-schema';
import { isBankWarning } from '../zengin/payments';
import { missedMatch } from './columns/unfilled-columns';
import { screenOptions, type Session } from './session';

/** The app remembers the workbook options, and shows them only with a workbook: they are no slip. */
function isWorthSaying(warning: Problem): boolean {
  return (
    warning.code !== 'option-without-effect' ||
    OPTION_SCHEMA[warning.option as keyof typeof OPTION_SCHEMA].group !== 'workbook'
  );
}

/** Each once, though several sheets may have it. */
export function warningsOf({ grid }: Session): Problem[] {
  const all = (grid.reports.value ?? [])
    .flatMap(({ warnings }) => warnings)
    .filter(isWorthSaying)
    .filter((warning) => !isBankWarning(warning));
  return [...new Map(all.map((warning) => [JSON.stringify(warning), warning])).values()];
}

/** One only informs: she chose the smaller set of characters on purpose. */
export function toneOf({ code }: Problem): 'info' | 'warning' {
  return code === 'cp932-would-keep' ? 'info' : 'warning';
}

export function missedMatchOf({ grid }: Session): string | undefined {
  const [layout, table] = [grid.layout.value, grid.reports.value?.[0].table];
  return layout && table ? missedMatch(layout, table.droppedColumns, screenOptions.value) : undefined;
}

export function hasCautions(session: Session): boolean {
  return missedMatchOf(session) !== undefined || warningsOf(session).map(toneOf).includes('warning');
}
