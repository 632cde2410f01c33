/** What spans the payments of a file: their totals, and the slips that are worth a second look. */
import type { Problem } from '../problems/problem';
import type { Payments, WrittenZengin } from '../record/zengin-report';
import type { ZenginKind } from '../text/table-spec';
import { branchOf, findBank, findBranch, isNameOf, LIST_DATE } from './bank-list';
import { dayWarnings, todayInJapan } from './banking-days';
import type { Office } from './office';
import { hasRightCheckDigit } from './post-bank';
import { ACCOUNT, AMOUNT, PAYEE } from './records';

/** Of each code. More would hide the other warnings. */
const MAX_WARNINGS = 50;
/** Some banks take no more in one file. */
const USUAL_MAX_RECORDS = 50_000;

type Values = Readonly<Record<string, string>>;

export class Review {
  private readonly payments: Payments = { count: 0, total: 0 };
  private readonly branches = new Map<string, WrittenZengin['branches'][number]>();
  /** The line that first had each account and amount. */
  private readonly firstLines = new Map<string, number>();
  private readonly compared = new Set<string>();
  private readonly warnings: Problem[] = [];
  private readonly counts = new Map<Problem['code'], number>();
  private readonly payrollNames = { line: 0, count: 0 };
  private hasPostAccounts = false;

  constructor(
    private readonly kind: ZenginKind,
    private readonly office: Office,
  ) {
    const { header, given, day } = office;
    if (day) this.warnings.push(...dayWarnings(day, todayInJapan()));
    if (!header.仕向銀行番号 || !header.仕向支店番号) return;
    this.checkCodes(null, header.仕向銀行番号, header.仕向支店番号);
    this.checkNames(null, header.仕向銀行番号, header.仕向支店番号, given.仕向銀行名, given.仕向支店名);
  }

  /** A row without findings: its columns as they are written, and the two names as she gave them. */
  add(line: number, values: Values, bankName: string, branchName: string): void {
    const { 銀行コード: bank, 支店コード: branch, 記号: symbol, 番号: number, [PAYEE]: name } = values;
    const amount = Number(values[AMOUNT]);
    if (!this.branches.has(bank + branch)) {
      this.branches.set(bank + branch, { ...branchOf(bank, branch), count: 0, total: 0 });
      this.checkCodes(line, bank, branch);
    }
    for (const payments of [this.payments, this.branches.get(bank + branch)!]) {
      payments.count++;
      payments.total += amount;
    }
    this.checkNames(line, bank, branch, bankName, branchName);

    const payment = [...ACCOUNT.map((column) => values[column]), amount].join('');
    const first = this.firstLines.get(payment);
    if (first === undefined) this.firstLines.set(payment, line);
    else this.warn({ code: 'zengin-same-payment', line, first, name, amount });

    this.hasPostAccounts ||= Boolean(symbol);
    if (symbol && !hasRightCheckDigit(symbol, number))
      this.warn({ code: 'zengin-post-check-digit', line, account: `${symbol}-${number}` });
    if ((this.kind === '11' || this.kind === '12') && /[A-Z().-]/.test(name)) {
      this.payrollNames.line ||= line;
      this.payrollNames.count++;
    }
  }

  end(): { written: WrittenZengin; warnings: Problem[] } {
    const { kind, payments } = this;
    const { header, day, problem, style } = this.office;
    const warnings = [...this.warnings];
    const more = [...this.counts.values()].reduce((sum, count) => sum + Math.max(0, count - MAX_WARNINGS), 0);
    if (more > 0) warnings.push({ code: 'zengin-more-warnings', count: more });
    if (this.payrollNames.count > 0) warnings.push({ code: 'zengin-payroll-name', ...this.payrollNames });
    if (this.hasPostAccounts && kind === '91') warnings.push({ code: 'zengin-post-debit' });
    if (payments.count > USUAL_MAX_RECORDS)
      warnings.push({ code: 'zengin-many-records', count: payments.count, limit: USUAL_MAX_RECORDS });
    const written: WrittenZengin = {
      ...{ kind, ...payments, day, header, office: branchOf(header.仕向銀行番号, header.仕向支店番号) },
      ...{ branches: [...this.branches.values()], listDate: LIST_DATE, ...(problem && { problem }) },
      ...{ crlf: style.recordEnd !== '', eof: style.fileEnd !== '' },
    };
    return { written, warnings };
  }

  private checkCodes(line: number | null, bank: string, branch: string): void {
    const name = findBank(bank)?.name;
    const listDate = LIST_DATE;
    if (name && !findBranch(bank, branch))
      this.warn({ code: 'zengin-unknown-branch', line, bank: `${bank} ${name}`, branch, listDate });
    else if (!name) this.warn({ code: 'zengin-unknown-bank', line, bank, listDate });
  }

  private checkNames(
    line: number | null,
    bank: string,
    branch: string,
    bankName = '',
    branchName = '',
  ): void {
    for (const [name, number, given, listed] of [
      ['銀行名', bank, bankName.trim(), findBank(bank)],
      ['支店名', branch, branchName.trim(), findBranch(bank, branch)],
    ] as const) {
      const key = `${bank} ${number} ${given}`;
      if (!listed || given === '' || this.compared.has(key)) continue;
      // A name that agrees is compared once, and one that does not is reported in every row.
      if (isNameOf(given, listed)) this.compared.add(key);
      else this.warn({ code: 'zengin-other-name', line, name, given, number, listed: listed.name });
    }
  }

  private warn(problem: Problem): void {
    const count = (this.counts.get(problem.code) ?? 0) + 1;
    this.counts.set(problem.code, count);
    if (count <= MAX_WARNINGS) this.warnings.push(problem);
  }
}
