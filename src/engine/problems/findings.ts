import type { NoFacts } from './convert';
import type { ZenginCauses } from './zengin';

/** Why a cell or a row is a finding. The message's key is `finding.<code>`. */
interface Causes extends ZenginCauses {
  empty: NoFacts;
  'same-as-line': { first: number };
  'too-many-bytes': { bytes: number; limit: number };
  'too-many-characters': { length: number; limit: number };
  'too-many-digits': { length: number; limit: number };
  'not-digits': NoFacts;
  'not-integer': NoFacts;
  fraction: { number: string };
  'point-or-comma': NoFacts;
  'lost-digits': NoFacts;
  'lost-zero': NoFacts;
  'not-date': NoFacts;
  'no-such-day': NoFacts;
  'two-dates': NoFacts;
  'has-time': NoFacts;
  'outside-era': NoFacts;
  'not-postal-code': NoFacts;
  'not-phone': NoFacts;
  'error-cell': NoFacts;
  'no-result': NoFacts;
  'not-listed': { allowed: string[] };
  'below-min': { limit: string };
  'above-max': { limit: string };
  'not-number': NoFacts;
  'not-pattern': { pattern: string };
  'not-held': { characters: string };
  'unknown-gaiji': { gaiji: string[] };
  'not-half-width': { characters: string };
  'not-full-width': { characters: string };
  'extra-cells': { cells: number; expected: number };
  'repeated-header': NoFacts;
  'unclosed-quote': NoFacts;
}

export type FindingCause = { [Code in keyof Causes]: { code: Code } & Causes[Code] }[keyof Causes];
