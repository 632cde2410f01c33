import type { NoFacts } from './convert';

export interface ZenginCauses {
  'not-bank-kana': { characters: string };
  'stray-voicing-mark': NoFacts;
  'no-own-name': NoFacts;
  'not-post-symbol': NoFacts;
  'not-post-savings-number': NoFacts;
  'not-post-giro-number': NoFacts;
  'differs-from-post-account': { expected: string };
  'edi-with-customer-code': NoFacts;
}

export interface ZenginProblems {
  'zengin-fallback': NoFacts;
  'zengin-encoding': { encoding: string };
  'zengin-layout': NoFacts;
  'zengin-unknown-value': { name: string; known: string[] };
  'zengin-header-missing': { names: string[] };
  'zengin-set-for-all': { name: string };
  'zengin-value-for-all': { name: string };
  'zengin-unknown-column': { name: string; known: string[] };
  'zengin-lacks-column': { name: string };
  'zengin-too-much': { count: number; total: number };

  'not-zengin': NoFacts;
  'zengin-kind': { line: number; kind: string };
  'zengin-record-length': { line: number };
  'zengin-wide-character': { line: number; column: number };
  'zengin-record-order': { line: number; found: string; expected: string[] };
  'zengin-bad-field': { line: number; name: string; value: string };
  'zengin-unfinished': { line: number };
  'zengin-after-end': { line: number };
  'zengin-wrong-total': { line: number; name: string; stated: number; counted: number };

  // Warnings
  'zengin-bank-holiday': { day: string };
  'zengin-past-day': { day: string };
  'zengin-distant-day': { day: string; limit: number };
  'zengin-same-payment': { line: number; first: number; name: string; amount: number };
  'zengin-unknown-bank': { line: number | null; bank: string; listDate: string };
  'zengin-unknown-branch': { line: number | null; bank: string; branch: string; listDate: string };
  'zengin-other-name': { line: number | null; name: string; given: string; number: string; listed: string };
  'zengin-post-check-digit': { line: number; account: string };
  'zengin-post-debit': NoFacts;
  'zengin-payroll-name': { line: number; count: number };
  'zengin-many-records': { count: number; limit: number };
  'zengin-more-warnings': { count: number };
  'zengin-short-records': { line: number; count: number };
  'zengin-odd-field': { line: number; name: string; value: string; count: number };
  'zengin-other-encoding': { encoding: string };
}
