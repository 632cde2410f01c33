// What changes and rules cost the engine, against the same roster without them.
import { ours, ROWS, RUNS_PER_TURN, TURNS } from '../in-memory';
import { matchingRows, stringRules } from '../job-inputs';
import { check, ms, race } from '../measure';
import { rosterRows } from '../roster';

const rows = rosterRows(ROWS * 2);
const clean = Buffer.from(rows.join(''));
const changed = Buffer.from(
  rows
    .map((row, i) => (i % 100 === 0 ? row.replace(',', `,${'𠮷〜𩸽'.match(/./gu)![(i / 100) % 3]}`) : row))
    .join(''),
);
const rules = stringRules(10_000, rows);
const matched = Buffer.from(matchingRows(rows, rules).join(''));
const times = await race(
  {
    clean: () => ours(clean, 'utf-8', 'cp932'),
    changed: () => ours(changed, 'utf-8', 'cp932'),
    ruled: () => ours(matched, 'utf-8', 'cp932', rules),
  },
  2 * TURNS,
  RUNS_PER_TURN,
);
check(
  'a change in one row of 100, times the clean time',
  times.changed / times.clean,
  '<=',
  1.5,
  `${ms(times.changed)}; clean ${ms(times.clean)}`,
);
check('10,000 String rules, times the clean time', times.ruled / times.clean, '<=', 3, ms(times.ruled));
