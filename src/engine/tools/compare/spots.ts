import { diffArrays } from 'diff';

type Range = [start: number, end: number];

/** A place where two lines differ, in code points of each. */
export interface Spot {
  a: Range;
  b: Range;
}

/** The search takes the square of this. Lines that are further apart are one difference. */
const MAX_EDITS = 600;
/** The last of them takes in the rest of the line. */
const MAX_SPOTS = 50;
/** So little of a word or a number is shared by chance, as the 1 of 😀1 is with that of [U+1F600]. */
const SHARED_BY_CHANCE = /^[A-Za-z0-9]{0,2}$/;

/** In order. What the lines share at their ends is set aside first, so one change is always one spot. */
export function spotsOf(left: string[], right: string[]): Spot[] {
  const shorter = Math.min(left.length, right.length);
  let start = 0;
  while (start < shorter && left[start] === right[start]) start++;
  let shared = 0;
  while (start + shared < shorter && left.at(-1 - shared) === right.at(-1 - shared)) shared++;
  const whole: Spot = { a: [start, left.length - shared], b: [start, right.length - shared] };
  const changes = diffArrays(left.slice(...whole.a), right.slice(...whole.b), { maxEditLength: MAX_EDITS });

  const spots: Spot[] = [];
  let [inA, inB] = [start, start];
  for (const { added, removed, count } of changes ?? []) {
    const [endOfA, endOfB] = [inA + (added ? 0 : count), inB + (removed ? 0 : count)];
    if (added || removed) {
      const last = spots.at(-1);
      if (last && (spots.length === MAX_SPOTS || SHARED_BY_CHANCE.test(left.slice(last.a[1], inA).join(''))))
        [last.a[1], last.b[1]] = [endOfA, endOfB];
      else spots.push({ a: [inA, endOfA], b: [inB, endOfB] });
    }
    [inA, inB] = [endOfA, endOfB];
  }
  return spots.length > 0 ? spots : [whole];
}
