import { END_MARK } from '../../csv/quoting';
import type { TableSetup } from '../../formats/fields';
import { cleanupReach } from '../../replace/cleanup';
import { CR, LF, QUOTE } from '../../text/position';
import type { Plan } from '../plan';
import { type FieldTables, MARKS } from './field-kernel';
import type { FastTables } from './tables';

const CLEANUP_MARKS = MARKS.anywhere | MARKS.atEdge | MARKS.inRun;
const NO_LIMIT = 0x7fffffff;

const cache = new WeakMap<FastTables, Int32Array | undefined>();

/** `table` is absent for plain text. There are no tables where the layout's own characters may change. */
export function fieldTables(
  plan: Plan,
  fast: FastTables,
  table: TableSetup | undefined,
  wholeLines: boolean,
): FieldTables | undefined {
  const delimiter = table?.delimiter.charCodeAt(0) ?? -1;
  const quotes = table !== undefined && plan.options.quotes;
  if (!cache.has(fast)) cache.set(fast, buildEntries(plan, fast, delimiter, quotes));
  const entries = cache.get(fast);
  if (!entries) return undefined;
  const { edited, byteLimits: limits } = table?.columns ?? {};
  const length = [...(edited ?? []), ...(limits?.keys() ?? [])].reduce((a, b) => Math.max(a, b), 0) + 2;
  const marks = Int32Array.from({ length }, (_, field) => (edited?.has(field) === false ? 0 : CLEANUP_MARKS));
  // Where only the encoder knows a field's bytes, the careful path measures it.
  const byteLimits = Int32Array.from({ length }, (_, field) =>
    fast.needsEncoder && limits?.has(field) ? 0 : (limits?.get(field) ?? NO_LIMIT),
  );
  const substitutes = new Int32Array(0x10000);
  return {
    entries,
    substitutes,
    delimiter,
    quotes,
    newline: plan.options.newline,
    marks,
    byteLimits,
    wholeLines,
  };
}

function buildEntries(
  plan: Plan,
  { decoded }: FastTables,
  delimiter: number,
  quotes: boolean,
): Int32Array | undefined {
  const entries = decoded.wide.slice(0, 0x10000);
  entries.set(decoded.single);
  if ((quotes && entries[QUOTE] === 0) || entries[delimiter] === 0 || delimiter === END_MARK)
    return undefined;
  for (const step of plan.options.clean) {
    const { where, mayChange } = cleanupReach(step);
    for (let unit = 0; unit < 0x10000; unit++)
      if (entries[unit] !== 0 && mayChange(unit)) entries[unit] |= MARKS[where];
  }
  for (let unit = 0; unit < 0x10000; unit++) entries[unit] ||= MARKS.stop;
  for (const unit of quotes ? [CR, LF, QUOTE] : [CR, LF]) entries[unit] |= MARKS.stop;
  if (delimiter >= 0) entries[delimiter] |= MARKS.delimiter;
  return entries;
}
