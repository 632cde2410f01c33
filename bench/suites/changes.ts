// What changes and rules cost the engine, against the same roster without them.
import { createRule, type Rule } from '../../src/engine/rules/rule';
import { ours, ROWS, RUNS_PER_TURN, TURNS } from '../in-memory';
import { check, ms, race } from '../measure';
import { rosterRows, seededRandom } from '../roster';

/** Company names that begin like the roster's own words, so that the automaton is always part-way in. */
function stringRules(count: number, rows: readonly string[]): Rule[] {
  const random = seededRandom(2);
  const kanji = (): string => String.fromCharCode(0x4e00 + random(0x5000));
  return Array.from({ length: count }, (_, i) => {
    const surname = rows[i].split(/[, ]/)[1];
    return createRule({ Source: `${i % 2 ? surname : kanji()}${kanji()}${kanji()}商店`, Target: `S${i}` });
  });
}

const rows = rosterRows(ROWS * 2);
const clean = Buffer.from(rows.join(''));
const changed = Buffer.from(
  rows
    .map((row, i) => (i % 100 === 0 ? row.replace(',', `,${'𠮷〜𩸽'.match(/./gu)![(i / 100) % 3]}`) : row))
    .join(''),
);
const rules = stringRules(10_000, rows);
const matched = Buffer.from(
  rows.map((row, i) => (i % 1000 === 0 ? row.replace(',', `,${rules[i / 1000].Source}`) : row)).join(''),
);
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
