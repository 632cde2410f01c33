import { expect, it } from 'vitest';
import { problemOf } from '../testing/convert';
import { bankFile, COLUMNS, gap, read } from './testing/bank-files';

const header = (kind: string) =>
  `1${kind}01234567890${'ｶ)ﾓｼﾞﾓﾘ'.padEnd(40)}04270001${gap(15)}100${gap(15)}17654321`;
const data = (amount: string, tail = '') =>
  `20005${gap(15)}103${gap(19)}10012345${'ﾔﾏﾀﾞ'.padEnd(30)}${amount}0${tail}`;
const GROUP = [header('21'), data('0000012000'), data('0000000500'), '8000002000000012500'];
const FILE = [...GROUP, '9'];
const [ONE, TWO] = ['12000', '500'].map((amount) => ['0005', '103', '1', '0012345', 'ﾔﾏﾀﾞ', amount]);
const answer = (trailer: string) => [
  header('91'),
  data('0000012000', `${gap(20)}0`),
  data('0000000500', `${gap(20)}1`),
  `8000002000000012500${trailer}`,
  '9',
];

it.each([
  ['CRLF', bankFile(FILE), []],
  ['LF', bankFile(FILE, '\n'), []],
  ['CR', bankFile(FILE, '\r'), []],
  ['no line ends', bankFile(FILE, ''), []],
  ['an EOF byte', Buffer.concat([bankFile(FILE, ''), Buffer.from('\r\n\x1a')]), []],
  [
    'trimmed records, in UTF-8',
    Buffer.from(`\ufeff${FILE.join('\n')}`),
    ['zengin-short-records', 'zengin-other-encoding'],
  ],
])('reads a file with %s', async (_, bytes, warnings) => {
  for (const pieceSize of [1, 121, 1000]) {
    const { rows, report } = await read(bytes, pieceSize);
    expect(rows.map((row) => row.slice(0, 6))).toEqual([COLUMNS, ONE, TWO]);
    expect(report.warnings.map(({ code }) => code)).toEqual(warnings);
    expect(report.zengin!.read).toMatchObject([
      {
        kind: '21',
        count: 2,
        total: 12500,
        header: { 委託者名: 'ｶ)ﾓｼﾞﾓﾘ', 振込指定日: '0427' },
        office: { bankName: 'みずほ' },
      },
    ]);
  }
});

it('numbers several groups', async () => {
  const { rows } = await read(bankFile([...GROUP, ...FILE]));
  expect(rows.map((row) => row.at(-1))).toEqual(['グループ', '1', '1', '2', '2']);
});

it("gives a direct debit's results", async () => {
  const { rows, report } = await read(bankFile(answer('000001000000012000000001000000000500')));
  expect(rows.map((row) => row.at(-1))).toEqual(['振替結果', '0', '1']);
  expect(report.zengin!.read![0].results).toEqual({
    0: { count: 1, total: 12000 },
    1: { count: 1, total: 500 },
  });
});

it('keeps what a bank would refuse in a name, and warns', async () => {
  const { rows, report } = await read(bankFile(FILE.with(1, FILE[1].replace('ﾔﾏﾀﾞ', 'ﾃｽﾄｰ'))));
  expect(rows[1][4]).toBe('ﾃｽﾄｰ');
  expect(report.warnings).toMatchObject([{ code: 'zengin-odd-field', line: 2, name: '受取人名' }]);
});

it.each([
  [[], { code: 'not-zengin' }],
  [['銀行コード,金額'], { code: 'not-zengin' }],
  [FILE.slice(1), { code: 'not-zengin' }],
  [FILE.with(0, header('03')), { code: 'zengin-kind', kind: '03' }],
  [
    FILE.with(3, '8000002000000012501'),
    { code: 'zengin-wrong-total', line: 4, stated: 12501, counted: 12500 },
  ],
  [FILE.toSpliced(1, 1), { code: 'zengin-wrong-total', name: '合計件数', stated: 2, counted: 1 }],
  [answer('000002000000012500000000000000000000'), { code: 'zengin-wrong-total', name: '振替済件数' }],
  [answer('0'.repeat(36)), { code: 'zengin-wrong-total', name: '振替済件数' }],
  [GROUP, { code: 'zengin-unfinished', line: 4 }],
  [FILE.toSpliced(3, 1), { code: 'zengin-record-order', line: 4, found: '9' }],
  [[...FILE, ...FILE], { code: 'zengin-after-end', line: 6 }],
  [FILE.with(2, `${FILE[2].padEnd(120)}0`), { code: 'zengin-record-length', line: 3 }],
  [FILE.with(1, FILE[1].replace('ﾔﾏ', '山')), { code: 'zengin-wide-character', line: 2, column: 51 }],
  [FILE.with(1, FILE[1].replace('ﾔﾏﾀﾞ', 'ﾔﾏﾀﾞｱ')), { code: 'zengin-bad-field', line: 2, name: '金額' }],
])('refuses a damaged file (%#)', async (records, problem) => {
  expect(await problemOf(read(bankFile(records)))).toMatchObject(problem);
});
