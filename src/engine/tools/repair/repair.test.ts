import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { bytesSource } from '../../io';
import { garble, inventsNothing, type Mistake, repairText, survives } from './testing/garble';

const UTF8_AS_CP932: Mistake = ['utf-8', 'cp932'];
const UTF8_AS_1252: Mistake = ['utf-8', 'Windows 1252'];
const CP932_AS_1252: Mistake = ['cp932', 'Windows 1252'];
const EUC_AS_CP932: Mistake = ['euc-jp', 'cp932'];
const ON_WINDOWS: Mistake = ['utf-8', 'Windows 932'];

const mended = async (text: string) => (await repairText(text)).text;
const csv = (text: string, delimiter = '') => repairText(text, { format: 'csv', delimiter });

describe('each way of garbling', () => {
  it.each<[string, string, ...Mistake[]]>([
    ['東西', 'utf-8 read as cp932', UTF8_AS_CP932],
    ['𠮷田商店 😀', 'utf-8 read as windows-1252', UTF8_AS_1252],
    ['Garçon, s’il vous plaît', 'utf-8 read as windows-1252', UTF8_AS_1252],
    ['Việt Nam и Россия', 'utf-8 read as iso-8859-1', ['utf-8', 'latin1']],
    ['髙橋さんの予定表', 'cp932 read as windows-1252', CP932_AS_1252],
    ['大阪市北区梅田', 'cp932 read as iso-8859-1', ['cp932', 'latin1']],
    ['大阪市北区梅田', 'euc-jp read as windows-1252', ['euc-jp', 'latin1']],
    ['ありがとうございます', 'euc-jp read as cp932', EUC_AS_CP932],
    ['ﾄｳｷｮｳﾄｾﾀｶﾞﾔｸｻﾝｹﾞﾝｼﾞｬﾔｴｷﾏｴﾋﾞﾙ', 'cp932 read as euc-jp', ['cp932', 'euc-jp']],
    ['Müller', 'utf-8 read as windows-1252; utf-8 read as windows-1252', UTF8_AS_1252, UTF8_AS_1252],
    ['山田さん', 'cp932 read as windows-1252; utf-8 read as windows-1252', CP932_AS_1252, UTF8_AS_1252],
    ['東西', 'utf-8 read as cp932; utf-8 read as windows-1252', UTF8_AS_CP932, UTF8_AS_1252],
  ])('gives %s back, as %s', async (text, reason, ...mistakes) => {
    expect(survives(text, ...mistakes)).toBe(true);
    const result = await repairText(`${garble(text, ...mistakes)}\r\n`);
    expect(result.text).toBe(`${text}\r\n`);
    expect(String(result.log)).toContain(`,${reason},`);
  });

  it('finds which of two codes a character came from', async () => {
    // 凜 is E5 87 9C and ま is E3 81 BE. Both 87 9C and 81 BE are read as ∪.
    for (const text of ['線凜東西', '線ま東西']) {
      const garbled = garble(text, UTF8_AS_CP932);
      expect([garbled.includes('∪'), await mended(garbled)]).toEqual([true, text]);
    }
  });

  it('drops a garbled BOM', async () => {
    expect(await mended('ï»¿"name",age\n')).toBe('"name",age\n');
    for (const mistake of [UTF8_AS_CP932, ON_WINDOWS])
      expect(await mended(garble('\ufeff東西南北\n', mistake))).toBe('東西南北\n');
  });

  it('mends only the garbled words of a line', async () => {
    expect(await mended(`住所は ${garble('東京都港区', UTF8_AS_1252)} です`)).toBe('住所は 東京都港区 です');
    expect(await mended(`Müller café ${garble('山田さん', CP932_AS_1252)}`)).toBe('Müller café 山田さん');
  });

  it('reads UTF-8 that Windows saved again as cp932', async () => {
    const saved = iconv.encode(
      garble('東京都港区芝公園の東西にある会社\n大阪府大阪市の会社\n', ON_WINDOWS),
      'cp932',
    );
    const { text, report } = await repairText(bytesSource('in.txt', saved), { inputEncoding: 'auto' });
    expect([report.inputEncoding, text.slice(0, 5)]).toEqual(['cp932', '東京都港区']);
  });
});

describe('correct text', () => {
  const SAMPLES = [
    'Le «\u00a0café\u00a0» coûte 2×½\u00a0€ à 25°C\u00a0!|«CAFÉ»|NESTLÉ®|l’été|JOSÉ’s|À\u00a0Paris',
    'Größe|„groß“|Fuß…|ÄÖÜäöüß|SÃO PAULO|IRMÃ…|“MAÇÃ”|AMANHÃ\u00a0!|AÇÕES|¡¡¡Hola!!!|¿¿¿???|ÀÈÌÒÙ|áéíóúñÑ¿¡|Ø¼×½',
    'ÅÄÖ|æøåÆØÅ|HYVÄ®|Þórður|10Å³|Zażółć gęślą jaźń|Úžasný|VÝŠKA|plná\u00a0–|CHYBÍ\u00a0!|ĞÜŞİÖÇ|Việt Nam',
    'it’s|“Yes”|‘A’‘B’|•A•B•C|········|Съешь ещё этих булок|北京市朝阳区|臺北市信義區|서울특별시 강남구',
    'ｶ)ﾔﾏﾀﾞｼﾖｳｼﾞ|ﾓﾘ ｹﾝ|ｴｰ･ﾋﾞｰ･ｼｰ･ｼﾞｬﾊﾟﾝ|ｱｲｳｴｵｶｷｸｹｺ|｡ﾟ(ﾟ´Д｀ﾟ)ﾟ｡|･･････|ｱﾞｱﾞｱﾞｱﾞ|鰤ｶﾏ|珈琲ｾｯﾄ',
    '縺れた糸|繧繝彩色|魑魅魍魎|纐纈 彌榮|髙﨑 邉|齋藤・渡邊|蕁麻疹?|侃侃諤諤|𠮷田 葛󠄀城',
  ].flatMap((group) => group.split('|'));

  it('stays, alone and together', async () => {
    for (const text of [...SAMPLES, SAMPLES.join('\n'), SAMPLES.join(',')]) {
      const result = await repairText(text);
      expect([result.text, result.log.length]).toEqual([text, 0]);
    }
  });
});

describe('CSV', () => {
  const NAMES = ['山田', '林', '佐藤', '森', '田中', '石川', '池田', '清水', '山口', '木村'];

  it('mends field by field, and names the place of each', async () => {
    const row = (garbled: (text: string) => string) =>
      `1,"a\r\nb",Müller,"${garbled('東京都港区')}, ""${garbled('表参道ビル')}""", ｱｲｳ \r\n`;
    const { text, repairs } = await csv(row((value) => garble(value, CP932_AS_1252)));
    expect(text).toBe(row((value) => value));
    expect(repairs.map(({ line, column, field }) => [line, column, field])).toEqual([
      [2, 12, '4'],
      [2, 26, '4'],
    ]);
  });

  it('mends a short value by its column, and leaves it where nothing is garbled', async () => {
    const rows = NAMES.map((name, i) => `${i},${name},ﾓﾘ,${name}商店の本社ビル\n`);
    const garbled = rows.map((row) =>
      row.replace(/[^\0-\x7fｦ-ﾟ]+/g, (it) => garble(it, ['euc-jp', 'latin1'])),
    );
    expect((await csv(garbled.join(''))).text).toBe(rows.join(''));
    expect((await csv('1,ÎÓ\n')).text).toBe('1,ÎÓ\n');
  });

  it('takes back a bar that was the second byte of a code, and keeps one that was not', async () => {
    const rows = 'ポスト前|ソファー|東京都港区\n'.repeat(3);
    expect((await csv(garble(rows, CP932_AS_1252), '|')).text).toBe(rows);
    expect((await csv(`café|${garble('山田さん', CP932_AS_1252)}\n`, '|')).text).toBe('café|山田さん\n');
  });

  it('frees a delimiter that became the second byte of a code', async () => {
    const garbled = garble('東西線|港区\n', UTF8_AS_CP932);
    expect(garbled).not.toContain('|');
    expect((await csv(garbled, '|')).text).toBe('東西線|港区\n');
  });

  it.each([
    ['a delimiter', '1,東西線,100\r\n', '1,東西〓,100\r\n'],
    ['a closing quote', '1,"東西線","a"\r\n', '1,"東西〓","a"\r\n'],
    ['a quote after a wholly lost character', '1,"東西）","a"\r\n', '1,"東西〓","a"\r\n'],
    ['the last closing quote', '1,a,"東西線"\r\n', '1,a,"東西〓"\r\n'],
    ['the delimiter before a quote', '1,東西線,"a,b"\r\n', '1,東西〓,"a,b"\r\n'],
  ])('puts back %s that Windows swallowed', async (_, row, expected) => {
    const { text, log, report } = await csv(garble(`id,name,note\r\n${row}2,b,c\r\n`, ON_WINDOWS));
    expect([text, report.warnings]).toEqual([`id,name,note\r\n${expected}2,b,c\r\n`, []]);
    expect(String(log)).toMatch(/,partial,.*swallowed \w+ put back/);
  });

  it('warns instead if the delimiter could have been in either of two places', async () => {
    const { text, report } = await csv(garble('id,name,note\n1,東西線 東西線,100\n', ON_WINDOWS));
    expect(text).toBe('id,name,note\n1,東西〓東西〓100\n');
    expect(report.warnings).toEqual([{ code: 'repair-shifted-columns', count: 1, line: 2 }]);
  });

  it('adds no quote to a value that goes on in the next line', async () => {
    const { text } = await csv(garble('a,b\n1,"東西線\nnext"\n2,c\n', UTF8_AS_CP932));
    expect(text).toBe('a,b\n1,"東西〓\nnext"\n2,c\n');
  });
});

describe('lost bytes', () => {
  it('are marked, whatever stands for them', async () => {
    const garbled = garble('東京都港区の会社', ['utf-8', 'windows-1252']);
    for (const sign of ['\ufffd', '?', '\x1a', ''])
      expect(await mended(garbled.replaceAll('\ufffd', sign))).toBe('〓京都港区〓会社');
    // 上 is 8F E3: its second byte must not start a character.
    expect(await mended(garble('東京都台東区上野公園', ['cp932', 'windows-1252']))).toBe(
      '東京都台東区〓野公園',
    );
  });

  it('do not turn ・ into the character that its own bytes would complete', async () => {
    // テ is E3 83 86. With ・ as 81 45 it would be チE.
    const text = await mended(garble('東西テスト会社', ON_WINDOWS));
    expect([text.slice(0, 3), inventsNothing(text, '東西テスト会社')]).toEqual(['東西〓', true]);
  });

  it('leave a real question mark alone', async () => {
    for (const mistake of [UTF8_AS_1252, CP932_AS_1252])
      expect(await mended(garble('そうですか?はい、そうです?', mistake))).toBe('そうですか?はい、そうです?');
  });

  it('are reported where nothing is left to mend', async () => {
    const garbled = `ok\n${garble('山田太郎\n佐藤花子', ['cp932', 'utf-8'])}`;
    const { text, report } = await repairText(garbled);
    expect([text, report.warnings]).toEqual([garbled, [{ code: 'beyond-repair', count: 2, line: 2 }]]);
  });
});

describe('limits', () => {
  it('mends a line that is longer than a block, and passes over a word that is', async () => {
    const line = '東京都港区 '.repeat(4200);
    expect(await mended(garble(line, UTF8_AS_1252))).toBe(line);
    const word = garble('東西'.repeat(30_000), UTF8_AS_1252);
    const { text, report } = await repairText(word);
    expect([text === word, report.warnings]).toEqual([true, [{ code: 'repair-skipped', line: 1 }]]);
  });

  it('refuses a workbook, invalid bytes, and an output encoding that lacks a character', async () => {
    const failure = (code: string) => ({ problem: { code } });
    await expect(repairText(bytesSource('a.xlsx', Buffer.from('PK')))).rejects.toMatchObject(
      failure('repair-workbook'),
    );
    await expect(repairText(bytesSource('a.txt', Buffer.from([0xff])))).rejects.toMatchObject(
      failure('not-in-encoding'),
    );
    await expect(repairText('GarÃ§on', { outputEncoding: 'cp932' })).rejects.toMatchObject(
      failure('character-not-held'),
    );
  });
});
