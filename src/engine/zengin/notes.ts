/** What a table shows beside a code, so that a slip is seen. */
import { findBank, findBranch } from './bank-list';

/** The bank's or the branch's name for a cell of a row, `null` for a code that the list lacks, or undefined. */
export function listedNameOf(
  names: readonly string[],
  texts: readonly string[],
  column: number,
): string | null | undefined {
  const [bank, branch] = ['銀行コード', '支店コード'].map((name) => texts[names.indexOf(name)] ?? '');
  if (!/^\d{4}$/.test(bank)) return undefined;
  if (names[column] === '銀行コード') return findBank(bank)?.name ?? null;
  return names[column] === '支店コード' && /^\d{3}$/.test(branch)
    ? (findBranch(bank, branch)?.name ?? null)
    : undefined;
}
