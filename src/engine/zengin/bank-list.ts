/** The names of banks and branches. Whoever imports this loads the whole list. */
import type { Branch } from '../record/zengin-report';
import { BANKS } from './banks.generated';
import { toBankKana, USUAL_KANA } from './kana';

export { LIST_DATE } from './banks.generated';

/** Without 銀行 and 支店. */
export interface Listed {
  name: string;
  kana: string;
}

const opened = new Map<string, Map<string, Listed>>();

/** A bank's branches by their codes, and the bank itself under an empty one. */
function entriesOf(bankCode: string): ReadonlyMap<string, Listed> | undefined {
  if (!opened.has(bankCode) && Object.hasOwn(BANKS, bankCode)) {
    const entries = BANKS[bankCode].split(';').map((entry) => entry.split(','));
    opened.set(bankCode, new Map(entries.map(([code, name, kana]) => [code, { name, kana }])));
  }
  return opened.get(bankCode);
}

export function findBank(bankCode: string): Listed | undefined {
  return entriesOf(bankCode)?.get('');
}

export function findBranch(bankCode: string, branchCode: string): Listed | undefined {
  return branchCode === '' ? undefined : entriesOf(bankCode)?.get(branchCode);
}

export function branchOf(bankCode: string, branchCode: string): Branch {
  const [bank, branch] = [findBank(bankCode), findBranch(bankCode, branchCode)];
  return { bankCode, branchCode, bankName: bank?.name ?? null, branchName: branch?.name ?? null };
}

/** The list's own short forms. */
const SHORTENED: readonly [RegExp, string][] = [
  [/信用農業協同組合連合会/, '信連'],
  [/信用金庫/, '信金'],
  [/信用組合/, '信組'],
  [/労働金庫/, '労金'],
  [/(?:組合)?中央金庫/, '中金'],
  [/農業協同組合/, '農協'],
  [/^JA(.*)/, '$1農協'],
  [/ｼﾝﾖｳｷﾝｺ/, 'ｼﾝｷﾝ'],
  [/ｼﾝﾖｳｸﾐｱｲ/, 'ｼﾝｸﾐ'],
  [/ﾛｳﾄﾞｳｷﾝｺ/, 'ﾛｳｷﾝ'],
];
const KINDS_OF_OFFICE =
  /株式会社|銀行|ｷﾞﾝｺｳ|(?:支店|支所|出張所|営業部|(?<!本)店|ｼﾃﾝ|ｼﾕﾂﾁﾖｳｼﾞ?ﾖ|ｴｲｷﾞﾖｳﾌﾞ)$|[ .-]/g;

function comparable(name: string): string {
  const kana = toBankKana(name.normalize('NFKC'), USUAL_KANA);
  return SHORTENED.reduce((now, [long, short]) => now.replace(long, short), kana).replace(
    KINDS_OF_OFFICE,
    '',
  );
}

/** Whether a name in kanji or kana is the listed one. 新宿西 is not 新宿. */
export function isNameOf(given: string, { name, kana }: Listed): boolean {
  const key = comparable(given);
  if (key === comparable(name) || key === comparable(kana)) return true;
  // The list spells letters out in its kana, as ﾕ-ｴﾌｼﾞｴｲ, and people keep them.
  const letters = /[A-Z]+/.exec(comparable(name))?.[0];
  const [before, after] = letters ? key.split(letters) : [];
  return after !== undefined && comparable(kana).startsWith(before) && comparable(kana).endsWith(after);
}
