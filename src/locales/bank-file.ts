import type { Branch, WrittenZengin, ZenginGroup } from '../engine/record/zengin-report';
import type { Translator } from './translator';

type Words = Pick<Translator, 't' | 'optional'>;

/** `day` is `2027-04-26`. The file itself has no year. */
export function describeDay({ header, day }: ZenginGroup & { day?: string | null }, { t }: Words): string {
  const [, month, date] = /^(\d\d)(\d\d)$/.exec(header.振込指定日) ?? [];
  if (!month) return '';
  const weekday = day && t('zengin.weekdays').split(' ')[new Date(day).getUTCDay()];
  return t('zengin.day', { year: day?.slice(0, 4), month: Number(month), date: Number(date), weekday });
}

/** The kind, the count, the total and the date. */
export function describePayments(group: ZenginGroup, words: Words): string {
  const { kind, count, total } = group;
  return words.t('zengin.payments', {
    ...{ kind: words.t(`zengin.kind.${kind}`), count, total },
    ...{
      dateName: words.t(kind === '91' ? 'zengin.debit.振込指定日' : 'zengin.value.振込指定日'),
      day: describeDay(group, words),
    },
  });
}

export function describeRecords({ crlf, eof }: WrittenZengin, { t }: Pick<Words, 't'>): string {
  return t(crlf ? 'zengin.records.crlf' : 'zengin.records.bare', { eof: eof ? '1A' : '' });
}

export function describeBranch({ bankCode, bankName, branchCode, branchName }: Branch, { t }: Words): string {
  return `${bankCode} ${bankName ?? t('zengin.unlisted')} / ${branchCode} ${branchName ?? t('zengin.unlisted')}`;
}

export function describeOffice({ header, office }: ZenginGroup, words: Words): string {
  const type = header.仕向預金種目;
  return words.t('zengin.office', {
    ...{ number: header.委託者コード, name: header.委託者名, branch: describeBranch(office, words) },
    ...{ type: words.optional(`zengin.accountType.${type}`) ?? type, account: header.仕向口座番号 },
  });
}

/** What the bank collected, and why it could not collect the rest. */
export function describeResults({ results = {} }: ZenginGroup, words: Words): string[] {
  return Object.entries(results).map(([number, payments]) =>
    words.t('zengin.results', { ...payments, number, result: words.optional(`zengin.result.${number}`) }),
  );
}
