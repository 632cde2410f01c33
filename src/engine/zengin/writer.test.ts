import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { utils, write as writeBook } from 'xlsx';
import { problemOf } from '../testing/convert';
import { COLUMNS, gap, write } from './testing/bank-files';

const ROW = ['5', '103', '普通', '12345', 'ヤマダ', '12,000'];
const START = `20005${gap(15)}103${gap(15)}`;
const PAYMENT = `10012345${'ﾔﾏﾀﾞ'.padEnd(30)}00000120000`;
const tableWith = (cells: Record<string, string>) => [
  [...COLUMNS, ...Object.keys(cells)],
  [...ROW, ...Object.values(cells)],
];

beforeAll(() => void vi.useFakeTimers({ toFake: ['Date'], now: new Date('2026-04-20T09:00+09:00') }));
afterAll(() => void vi.useRealTimers());

describe('the records', () => {
  it.each([
    ['sogo', '21', { 顧客コード2: '42' }, `0000${PAYMENT}${gap(10)}00000000427`, ''],
    ['sogo', '21', { EDI情報: 'no.12/ヲ「￥」' }, `0000${PAYMENT}${'NO.12/ｦ｢\\｣'.padEnd(20)}7Y`, ''],
    ['kyuyo', '11', { 社員番号: '7' }, `0000${PAYMENT}0000000007`, ''],
    ['shoyo', '12', { 所属コード: '7' }, `0000${PAYMENT}${gap(10)}0000000007`, ''],
    ['furikae', '91', { 顧客番号: '7' }, `${gap(4)}${PAYMENT}${'0'.repeat(19)}70`, '0'.repeat(36)],
  ])('of %s (%s) with %j', async (name, kind, cells, data, results) => {
    const { records, warnings } = await write(tableWith(cells), name);
    const header = `1${kind}01234567890${'ｶ)ﾓｼﾞﾓﾘ'.padEnd(40)}04240001${gap(15)}100${gap(15)}17654321`;
    const expected = [header, START + data, `8000001000000012000${results}`, '9'];
    expect(records).toEqual([...expected.map((record) => record.padEnd(120)), '']);
    expect(warnings).toEqual([]);
  });

  it('follow each setting', async () => {
    const set = {
      改行: 'none',
      EOF: '1A',
      中点: '空白',
      ヲ: 'ヲ',
      未使用の数字欄: '0',
      振込指定区分: '0',
      新規コード: '1',
    };
    const { text } = await write([COLUMNS, ROW.with(4, 'カヲル・A')], 'sogo', { set });
    expect(text.slice(170, 240)).toBe(`${'ｶｦﾙ A'.padEnd(30)}00000120001${'0'.repeat(21)}${gap(8)}`);
    expect([text.length, text.at(-1)]).toEqual([481, '\x1a']);
    const blank = await write([COLUMNS, ROW], 'sogo', { set: { 手形交換所番号: '' } });
    expect(blank.records[1].slice(38, 42)).toBe(gap(4));
  });

  it('take the amount that a workbook stores, whatever it shows', async () => {
    const sheet = utils.aoa_to_sheet([
      COLUMNS,
      ...[1234567, -500, 0.5].map((yen) => [5, 103, 1, 1, 'ヤマダ', yen]),
    ]);
    [sheet.F2.z, sheet.F3.z, sheet.F4.z] = ['#,##0,', '0;0', '0'];
    const { findings, records } = await write(writeBook(utils.book_new(sheet), { type: 'buffer' }), 'sogo');
    expect(records[1].slice(80, 90)).toBe('0001234567');
    expect(findings).toEqual([
      [3, '金額', 'range'],
      [4, '金額', 'type'],
    ]);
  });

  it('count neither skipped rows nor the text before a hand edit', async () => {
    const edits = [{ line: 2, field: '金額', before: '12,000', after: '700' }];
    const { records } = await write([COLUMNS, ROW, ROW, ['', '', '', '', '合計', '24,000']], 'sogo', {
      edits,
      skipLines: '4',
    });
    expect(records[3].trimEnd()).toBe('8000002000000012700');
  });
});

describe('what needs a person', () => {
  it.each([
    ['sogo', 0, '12345', 'too-long'],
    ['sogo', 1, '', 'required'],
    ['sogo', 2, '3', 'value'],
    ['kyuyo', 2, '貯蓄', 'value'],
    ['sogo', 3, '123-4567', 'type'],
    ['sogo', 4, '𠮷田', 'characters'],
    ['sogo', 4, 'ガ'.repeat(15) + 'ア', 'too-long'],
    ['sogo', 4, '\u200b', 'required'],
    ['sogo', 5, '▲1', 'range'],
    ['sogo', 5, '10,000,000,000', 'range'],
    ['sogo', 5, '12.000', 'type'],
  ])('in %s, column %i: %j', async (name, column, text, code) => {
    const { findings, records } = await write([COLUMNS, ROW.with(column, text), ROW], name);
    expect(findings).toEqual([[2, COLUMNS[column], code]]);
    expect(records.filter((record) => /^[89]/.test(record))).toEqual([]);
  });

  it('includes EDI beside a customer code', async () => {
    expect((await write(tableWith({ 顧客コード1: '1', EDI情報: 'A' }), 'sogo')).findings).toEqual([
      [2, 'EDI情報', 'value'],
    ]);
  });

  it.each([
    [{ set: { 金額: '1' } }, 'zengin-set-for-all'],
    [{ set: { 口座名義: 'ア' } }, 'zengin-set-for-all'],
    [{ map: { 金額: '金額+口座番号' } }, 'joined-number'],
    [{ set: { 委託者: 'ア' } }, 'zengin-unknown-value'],
    [{ set: { 改行: 'LF' } }, 'bad-option'],
    [{ set: { 振込指定日: '' } }, 'zengin-header-missing'],
    [{ set: { 委託者名: '文字守' } }, 'bad-constant'],
    [{ set: { 仕向口座番号: '12345678' } }, 'bad-constant'],
    [{ set: { 仕向預金種目: '貯蓄' } }, 'bad-constant'],
    [{ fallback: '?' }, 'zengin-fallback'],
    [{ outputEncoding: 'utf-8' }, 'zengin-encoding'],
    [{ outputFormat: 'xlsx' }, 'zengin-layout'],
  ])('or refuses %j', async (layer, code) => {
    expect(await problemOf(write([COLUMNS, ROW], 'sogo', layer as never))).toMatchObject({ code });
  });

  it('includes a total that the trailer cannot hold', async () => {
    const rows = Array.from({ length: 101 }, () => ROW.with(5, '9999999999'));
    expect((await write([COLUMNS, ...rows.slice(1)], 'sogo')).records[101]).toMatch(/^8000100999999999900 /);
    expect(await problemOf(write([COLUMNS, ...rows], 'sogo'))).toMatchObject({
      code: 'zengin-too-much',
      count: 101,
    });
  });

  it('stays so in a copy of the destination that drops its checks', async () => {
    const bare =
      (more = {}) =>
      (own) => ({ ...own, Columns: COLUMNS.map((Name) => ({ Name, ...more[Name] })) });
    const { findings } = await write([COLUMNS, ['x', '1234', '7', '', '山', '0']], 'sogo', {}, bare());
    expect(findings.map(([, name]) => name)).toEqual(COLUMNS);
    const limited = await write([COLUMNS, ROW.with(2, '1')], 'sogo', {}, bare({ 金額: { Max: 10_000 } }));
    expect(limited.findings).toEqual([[2, '金額', 'range']]);
    expect(await problemOf(write([COLUMNS, ROW], 'sogo', {}, bare({ 金額: { Value: '1' } })))).toMatchObject({
      code: 'zengin-value-for-all',
    });
  });
});

describe('Japan Post Bank', () => {
  const post = (symbol: string, number: string) =>
    write(
      [
        ['記号', '番号', '受取人名', '金額'],
        [symbol, number, 'ア', '1'],
      ],
      'sogo',
    );

  it.each([
    ['14030', '12345671', '408', '11234567'],
    ['10170', '123451', '018', '10012345'],
    ['00160', '100001', '019', '20100001'],
    ['００１６０', '0－100001', '019', '20100001'],
    ['00160-0', '100001', '019', '20100001'],
  ])('sends %s %s to branch %s', async (symbol, number, branch, account) => {
    const { records } = await post(symbol, number);
    expect(records[1].slice(0, 50)).toBe(`29900${gap(15)}${branch}${gap(15)}0000${account}`);
  });

  it.each([
    ['160', '100001', '記号'],
    ['24030', '12345671', '記号'],
    ['', '12345671', '記号'],
    ['14030', '1234567', '番号'],
    ['14030', '123456781', '番号'],
    ['00160', '1100001', '番号'],
    ['14030', '', '番号'],
  ])('has one finding for %j %j', async (symbol, number, column) => {
    expect((await post(symbol, number)).findings.map(([, name]) => name)).toEqual([column]);
  });

  it('warns of a mistyped digit', async () => {
    expect((await post('14030', '12345671')).warnings).toEqual([]);
    expect((await post('14030', '12345771')).warnings).toMatchObject([
      { code: 'zengin-post-check-digit', line: 2 },
    ]);
  });

  it('mixes with other banks, whose columns must agree', async () => {
    const rows = [
      [...ROW, '', ''],
      ['9900', '', '普通', '', 'ア', '1', '14030', '12345671'],
      ['9900', '409', '', '', 'ア', '1', '14030', '12345671'],
      [...ROW.with(3, ''), '', ''],
    ];
    expect((await write([[...COLUMNS, '記号', '番号'], ...rows], 'sogo')).findings).toEqual([
      [4, '支店コード', 'value'],
      [5, '口座番号', 'required'],
    ]);
  });

  it('takes a lone 番号 for the numbers of the rows', async () => {
    const { findings, report } = await write(tableWith({ 番号: 'A-1' }), 'sogo');
    expect([findings, report.table!.droppedColumns]).toEqual([[], ['番号']]);
  });
});

describe('the warnings', () => {
  it('name codes that the list lacks, and repeated payments', async () => {
    const rows = [ROW, ROW.with(0, '9999'), ROW.with(1, '999'), ROW.with(3, '0012345'), ROW.with(5, '1')];
    expect((await write([COLUMNS, ...rows], 'sogo', { set: { 振込指定日: '0429' } })).warnings).toMatchObject(
      [
        { code: 'zengin-bank-holiday', day: '2026-04-29' },
        { code: 'zengin-unknown-bank', line: 3, listDate: expect.stringMatching(/^20\d\d-\d\d-\d\d$/) },
        { code: 'zengin-unknown-branch', line: 4, branch: '999' },
        { code: 'zengin-same-payment', line: 5, first: 2, amount: 12000 },
      ],
    );
  });

  it('compare a name in kanji with its code, and leave it out of the file', async () => {
    const { records, warnings } = await write(
      tableWith({ 銀行名: '三井住友銀行', 支店名: 'ちよだ' }),
      'sogo',
    );
    expect(records[1].slice(0, 38)).toBe(`20005${gap(15)}103${'ﾁﾖﾀﾞ'.padEnd(15)}`);
    expect(warnings).toMatchObject([
      { code: 'zengin-other-name', given: '三井住友銀行', listed: '三菱ＵＦＪ' },
    ]);
  });

  it('count the payroll names with letters', async () => {
    expect((await write([COLUMNS, ROW.with(4, 'JOHN')], 'kyuyo')).warnings).toEqual([
      { code: 'zengin-payroll-name', line: 2, count: 1 },
    ]);
  });
});
