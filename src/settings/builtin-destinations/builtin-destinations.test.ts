import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { streetOf } from '../../engine/table/street';
import { convertTable, csvOf } from '../../engine/table/testing/tables';
import { convert, problemOf } from '../../engine/testing/convert';
import { destinationLayer } from '../destination';
import { checkDestination } from '../destination-file';
import { BUILTIN_DESTINATIONS, loadBuiltinDestination } from '.';

const layerOf = async (name) => destinationLayer(await loadBuiltinDestination(name));

it.each(BUILTIN_DESTINATIONS)('%s is a valid file that names its source and its date', async (name) => {
  const destination = await loadBuiltinDestination(name);
  expect(await checkDestination(destination, name)).toStrictEqual(destination);
  const { Name, Source, Note } = destination;
  expect([Name, Source]).toEqual([name, expect.stringMatching(/20\d\d-\d\d/)]);
  if (name !== 'excel') expect(Note).toMatch(/not been tried/);
});

it('clickpost spreads an address over lines of 20 characters', async () => {
  const address = '東京都港区芝公園四丁目二番八号 山田第二ビルディング十階';
  const { rows } = await convertTable(
    csvOf([
      ['氏名', '郵便番号', '住所', '品名'],
      ['林', '105-0011', address, '本'],
    ]),
    await layerOf('clickpost'),
  );
  expect(rows[1]).toEqual(['1050011', '林', '様', ...address.split(' '), '', '', '本']);
});

it('clickpost writes no label without a postal code, a name or an address', async () => {
  const job = await layerOf('clickpost');
  const { findings } = await convertTable('氏名,郵便番号,住所\n,1050011,港区\n林,,港区\n林,1050011,\n', job);
  expect(findings.map(([line, , code]) => `${line} ${code}`)).toEqual([
    '2 required',
    '3 required',
    '4 required',
  ]);
  expect(await problemOf(convertTable('氏名,郵便番号,所在地\n林,1050011,港区\n', job))).toMatchObject({
    code: 'columns-missing',
    names: ['お届け先住所1行目'],
  });
});

it('warns of a part of the address that no column takes', async () => {
  const input =
    '氏名,郵便番号,都道府県,都道府県コード,住所\n林,1050011,東京都,13,東京都港区\n森,1050011,東京都,13,港区\n';
  const job = await layerOf('clickpost');
  expect((await convertTable(input, job)).report.warnings).toEqual([
    { code: 'address-part-dropped', name: 'お届け先住所1行目', part: '都道府県', line: 3 },
  ]);
  expect((await convertTable(input, { ...job, map: { 住所: '都道府県+住所' } })).report.warnings).toEqual([]);
});

it('e-tax does not advise the wider cp932', async () => {
  const { text, report } = await convert('髙橋', { ...(await layerOf('e-tax')), name: 'in.csv' });
  expect([text, report.warnings]).toEqual(['高橋', []]);
});

describe('yamato-b2', () => {
  const set = {
    ...{
      出荷予定日: '2027/1/5',
      ご依頼主電話番号: '0312345678',
      ご依頼主郵便番号: '1000001',
      ご依頼主住所: '東京都千代田区1',
    },
    ...{ ご依頼主名: '店', 品名: '本', 請求先顧客コード: '0312345678', 運賃管理番号: '01' },
  };
  const run = async (kind: string, address: string) =>
    convertTable(
      csvOf([
        ['送り状種類', 'お届け予定日', '電話番号', '郵便番号', '住所', '氏名', 'ふりがな'],
        [kind, '最短日', '03(1111)2222', '1050011', address, '林', 'はやし'],
      ]),
      { ...(await layerOf('yamato-b2')), set },
    );

  it('writes 42 columns, and warns of a street that the service would refuse', async () => {
    const fits = await run('発払い', `横浜市中区${'町'.repeat(16)}`);
    expect([fits.rows[1].length, fits.report.warnings]).toEqual([42, []]);
    expect([1, 4, 5, 8, 10, 16].map((index) => fits.rows[1][index])).toEqual([
      '0',
      '2027/01/05',
      '最短日',
      '03-1111-2222',
      '105-0011',
      'ﾊﾔｼ',
    ]);
    expect((await run('0', `横浜市中区${'町'.repeat(16)}1`)).report.warnings).toMatchObject([
      { code: 'street-too-long', lines: '2' },
    ]);
  });

  it('needs the amounts of cash on delivery', async () => {
    expect((await run('コレクト', '港区1')).findings.map(([, name, code]) => `${name} ${code}`)).toEqual([
      'ｺﾚｸﾄ代金引換額（税込) required',
      '内消費税額等 required',
    ]);
  });

  it.each([
    '東京都新宿区',
    '神奈川県横浜市港北区',
    '三重県四日市市',
    '千葉県市川市',
    '東京都東村山市',
    '奈良県大和郡山市',
    '北海道余市郡余市町',
    '群馬県佐波郡玉村町',
    '東京都八丈島八丈町',
    '姫路市',
  ])('finds the end of %s', (municipality) => expect(streetOf(`${municipality}本町1-2`)).toBe('本町1-2'));
});

it('yayoi writes 25 columns without a header, and never cuts a 摘要', async () => {
  const header = ['日付', '借方科目', '借方税区分', '借方金額', '貸方科目', '貸方税区分', '貸方金額', '摘要'];
  const entry = (note: string) =>
    csvOf([header, ['R1.7.1', '現金', '対象外', '1,000', '売上高', '対象外', '1,000', note]]);
  const job = await layerOf('yayoi');
  expect((await convertTable(entry('入金'), job)).text).toBe(
    '2000,,,2019/07/01,現金,,,対象外,1000,,売上高,,,対象外,1000,,入金,,,0,,,,,no\r\n',
  );
  expect((await convertTable(entry('あ'.repeat(33)), job)).findings).toEqual([[2, '摘要', 'too-long']]);
});

it('e-tax keeps to levels 1 and 2 in full width, and lets no marker through', async () => {
  const job = { ...(await layerOf('e-tax')), name: 'in.csv' };
  expect((await convert('髙①ｶﾞ,100', job)).text).toBe('高（１）ガ,100');
  expect(await problemOf(convert('𩸽', job))).toMatchObject({ code: 'strict-fallback' });
});

describe('the named repertoires', () => {
  const bytes = Array.from({ length: 0x6a * 0xc0 }, (_, i) => [
    0x81 + Math.floor(i / 0xc0),
    0x40 + (i % 0xc0),
  ]);
  const jis = bytes
    .filter(([lead]) => lead !== 0x87)
    .map((pair) => iconv.decode(Buffer.from(pair), 'cp932'))
    .filter((text) => text.length === 1 && text !== '\ufffd')
    .join('');
  const lacking = async (job) =>
    (await convert(jis, { builtin: false, ...job })).changes.map(({ before }) => before).sort();

  it('e-tax lacks just the ten characters of JIS X 0208 that eLTAX says it lost', async () => {
    expect(await lacking({ outputEncoding: 'utf-8', repertoire: 'e-tax' })).toEqual(
      [...'♂♀℃☆★⌒\u212b♯♭♪'].sort(),
    );
  });

  it('jis-x-0208-1983 lacks the two kanji of 1990', async () => {
    expect(await lacking({ repertoire: 'JIS-X-0208-1983' })).toEqual(['凜', '熙']);
  });
});
