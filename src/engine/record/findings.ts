import type { FindingCause } from '../problems/findings';
import { sliceWhole } from '../text/strings';

/** Each cause's code. Scripts depend on the codes, while causes may be added. */
const CODES = {
  empty: 'required',
  'same-as-line': 'duplicate',
  'too-many-bytes': 'too-long',
  'too-many-characters': 'too-long',
  'too-many-digits': 'too-long',
  'not-listed': 'value',
  'below-min': 'range',
  'above-max': 'range',
  'not-pattern': 'pattern',
  'not-held': 'characters',
  'unknown-gaiji': 'characters',
  'not-half-width': 'characters',
  'not-full-width': 'characters',
  'not-bank-kana': 'characters',
  'stray-voicing-mark': 'characters',
  'no-own-name': 'value',
  'differs-from-post-account': 'value',
  'edi-with-customer-code': 'value',
  'extra-cells': 'columns',
  'repeated-header': 'columns',
  'unclosed-quote': 'columns',
} as const satisfies Partial<Record<FindingCause['code'], string>>;

export type FindingCode = (typeof CODES)[keyof typeof CODES] | 'type';

/** What is wrong with a value, and a value that would pass, if one is likely. */
export interface Fault {
  cause: FindingCause;
  suggestion?: string | undefined;
}

/** Something in the data that a person has to settle. A file with a finding is not written. */
export interface Finding {
  /** Where the row starts. */
  line: number;
  /** The input's field number or cell address, or empty. */
  field: string;
  /** The output column's name, if there is one. */
  name: string | null;
  code: FindingCode;
  /** The cell as it is in the input, or as a hand edit left it. */
  value: string;
  suggestion: string | null;
  cause: FindingCause;
}

export function createFinding(
  { line, field, name, value }: Pick<Finding, 'line' | 'field' | 'name' | 'value'>,
  { cause, suggestion }: Fault,
): Finding {
  const code = (CODES as Partial<Record<string, FindingCode>>)[cause.code] ?? 'type';
  return { line, field, name, code, value, suggestion: suggestion ?? null, cause };
}

export const MAX_LISTED_FINDINGS = 100_000;

/** A field that is too long for its limit in the output encoding, as `--json` lists it. */
export interface Overflow {
  line: number;
  field: string;
  bytes: number;
  limit: number;
  value: string;
}

export function overflowFinding({ line, field, bytes, limit, value }: Overflow): Finding {
  return createFinding(
    { line, field, name: null, value },
    { cause: { code: 'too-many-bytes', bytes, limit } },
  );
}

const OVERFLOW_VALUE_UNITS = 60;

export function overflowsOf(findings: readonly Finding[]): Overflow[] {
  return findings.flatMap(({ line, field, value, cause }) =>
    cause.code === 'too-many-bytes'
      ? {
          line,
          field,
          bytes: cause.bytes,
          limit: cause.limit,
          value: sliceWhole(value, 0, OVERFLOW_VALUE_UNITS),
        }
      : [],
  );
}
