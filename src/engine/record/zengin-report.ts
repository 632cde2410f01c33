import type { Problem } from '../problems/problem';
import type { ZenginKind } from '../text/table-spec';

export interface Payments {
  count: number;
  /** In yen. */
  total: number;
}

/** A bank and a branch. A name that the list lacks is null. */
export interface Branch {
  bankCode: string;
  branchCode: string;
  bankName: string | null;
  branchName: string | null;
}

/** A header record and the payments under it. */
export interface ZenginGroup extends Payments {
  kind: ZenginKind;
  /** By the names that `set` takes, as the record has them. The date is `MMDD`. */
  header: Record<string, string>;
  /** Where the office's own account is. */
  office: Branch;
  /** In a 口座振替 that a bank has answered, by result code. */
  results?: Record<string, Payments>;
}

export interface WrittenZengin extends ZenginGroup {
  /** `2027-04-26`. For a date without a year it is the nearest such day, and null for no date. */
  day: string | null;
  branches: (Branch & Payments)[];
  /** The date of the list that names them. */
  listDate: string;
  /** Whether each record ends in CRLF, and the file in the byte 1A. */
  crlf: boolean;
  eof: boolean;
  /** What is wrong with the header's values. A preview goes on, and a file is not written. */
  problem?: Problem;
}

/** The bank files on either side. It is part of `--json`: add fields, but never rename or remove one. */
export interface ZenginReport {
  read?: ZenginGroup[];
  written?: WrittenZengin;
}
