import type { FindingCause } from '../problems/findings';

export type FindingCode = 'too-long';

/** Something in the data that a person has to settle. A file with a finding is not written. */
export interface Finding {
  /** Where the row starts. */
  line: number;
  /** The input's field number or cell address. */
  field: string;
  code: FindingCode;
  /** The cell as it is in the input. */
  value: string;
  cause: FindingCause;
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
  return { line, field, code: 'too-long', value, cause: { code: 'too-many-bytes', bytes, limit } };
}

export function overflowsOf(findings: readonly Finding[]): Overflow[] {
  return findings.map(({ line, field, value, cause: { bytes, limit } }) => ({
    line,
    field,
    bytes,
    limit,
    value,
  }));
}
