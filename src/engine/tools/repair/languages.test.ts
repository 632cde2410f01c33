import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rosterRows } from '../../../../bench/roster';
import { bytesSource } from '../../io';
import { garble, type Mistake, repairText, survives } from './testing/garble';

const mended = async (text: string) => (await repairText(text)).text;
const western = (text: string, actual = 'utf-8') => garble(text, [actual, 'Windows 1252']);

describe('Chinese and Korean read as a Western encoding', () => {
  it.each([
    ['gbk', '请在本月底之前提交报销申请'],
    ['gbk', '東京都の会社に請求書を送りました'],
    ['big5', '請於本月底前提交報名表'],
    ['cp949', '이번 달 말까지 신청서를 제출해 주세요'],
  ])('gives %s back: %s', async (actual, text) => {
    const { text: result, repairs } = await repairText(western(text, actual));
    expect([result, repairs[0].steps]).toEqual([text, [{ actual, readAs: 'windows-1252' }]]);
  });

  it('is mended after a second garbling', async () => {
    expect(await mended(western(western('请在本月底之前提交', 'gbk')))).toBe('请在本月底之前提交');
  });

  it('is mended in every field of a roster, short names included', async () => {
    const kinds = fc.constantFrom(['chinese', 'gbk'] as const, ['korean', 'cp949'] as const);
    await fc.assert(
      fc.asyncProperty(kinds, fc.nat(), async ([language, actual], seed) => {
        const text = rosterRows(20, language, seed).join('');
        expect((await repairText(western(text, actual), { format: 'csv' })).text).toBe(text);
      }),
      { numRuns: 10, seed: 1 },
    );
  });

  it('is left, with a warning, where two readings are plausible, until its neighbours decide', async () => {
    const word = western('脉冲', 'gbk');
    const { text, report } = await repairText(`a\n${word}\n`);
    expect([text, report.warnings]).toEqual([`a\n${word}\n`, [{ code: 'repair-unsure', count: 1, line: 2 }]]);
    const lines = '电压和电流的测量方法\n请检查信号的频率\n输出波形的设置\n脉冲\n';
    expect(await mended(western(lines, 'gbk'))).toBe(lines);
  });
});

describe('UTF-8 read as another encoding', () => {
  it.each([
    ['macintosh', 'macintosh', 'Crème brûlée für zwei'],
    ['macintosh', 'macintosh', '東京都港区の会社'],
    ['cp437', 'ibm437', 'Größe der Tür'],
    ['cp850', 'ibm850', 'número de teléfono'],
    ['windows-1250', 'windows-1250', 'Zażółć gęślą jaźń'],
    ['iso-8859-2', 'iso-8859-2', 'Příliš žluťoučký kůň'],
    ['windows-1251', 'windows-1251', 'Счёт на оплату'],
    ['windows-1253', 'windows-1253', 'γεια σας'],
    ['windows-1254', 'windows-1254', 'Дом и дача'],
    ['windows-1255', 'windows-1255', 'תודה רבה'],
    ['windows-1256', 'windows-1256', 'صباح الخير'],
    ['windows-1257', 'windows-1257', 'Tänan väga'],
    ['gbk', 'gbk', '北京欢迎你们'],
    ['gbk', 'gbk', 'こんにちは世界中'],
  ])('undoes %s (%s): %s', async (readAs, name, text) => {
    expect(survives(text, ['utf-8', readAs])).toBe(true);
    const { text: result, repairs } = await repairText(garble(text, ['utf-8', readAs]));
    expect([result, repairs[0].steps]).toEqual([text, [{ actual: 'utf-8', readAs: name }]]);
  });

  it('marks what GBK lost', async () => {
    expect(await mended(garble('上海市浦东新区', ['utf-8', 'gbk']))).toBe('上海市浦东新〓');
  });

  it('undoes two different readings', async () => {
    expect(await mended(garble('le café', ['utf-8', 'latin1'], ['utf-8', 'macintosh']))).toBe('le café');
  });
});

describe('garbled text that was handled further', () => {
  it.each([
    ['beside correct text in one word', 'l’Ã©cole d’été', 'l’école d’été'],
    ['among Japanese', `住所は${western('東京都')}です`, '住所は東京都です'],
    ['with a space for a no-break space', 'un cafÃ© Ã emporter', 'un café à emporter'],
    ['with two spaces', 'dÃ©jÃ  vu', 'déjà vu'],
    ['with surrogates as codes', 'ok \xed\xa0\xbd\xed\xb8\x80', 'ok 😀'],
    ['with controls for punctuation', 'we\x92re \x93open\x94 9\x9617', 'we’re “open” 9–17'],
  ])('is mended %s', async (_, garbled, text) => expect(await mended(garbled)).toBe(text));

  it('keeps a control that may be a letter of DOS or the line end of a mainframe', async () => {
    for (const text of ['sch\x94n', 'Espa\x96a', 'first\x85second\x85'])
      expect(await mended(text)).toBe(text);
  });
});

describe('what repair cannot undo', () => {
  it.each<[string, Mistake]>([
    ['Пожалуйста оплатите счёт', ['windows-1251', 'latin1']],
    ['Καλημέρα κόσμε', ['windows-1253', 'latin1']],
    ['กรุงเทพมหานคร', ['windows-874', 'latin1']],
    ['北京市朝阳区建国路', ['gbk', 'cp932']],
    ['서울특별시 강남구', ['cp949', 'cp932']],
  ])('does not become other text: %s', async (text, mistake) => {
    expect(await mended(garble(text, mistake))).toBe(garble(text, mistake));
  });
});

describe('correct text', () => {
  it('stays where an accented letter stands before a mark', async () => {
    const marks = ['´´', '…', '…”', '\u00a0»', '\u00a0…', '\u00a0!', '’s', '®'];
    const words = 'está café à aí così perché CAFÉ VOCÊ PERÒ TÄMÄ PÅ SÍ Fuß'.split(' ');
    const texts = words.flatMap((word) => marks.flatMap((mark) => [word + mark, `a ${word}${mark} b`]));
    for (const text of [...texts, texts.join('\n')]) expect(await mended(text)).toBe(text);
  });

  it('stays where it happens to be UTF-8 in another encoding', async () => {
    const texts =
      'PÄŤ|MÔŽE|Ві|Ні|Сі|ЦІ|її|l’été|«été»|√π|2×√∞|├─┼─┤|谢谢|联通|小写|茅台|平原|HYVÄ\u00a0PÄIVÄ\u00a0ON'.split(
        '|',
      );
    for (const text of [...texts, texts.join('\n')]) expect(await mended(text)).toBe(text);
  });

  it('stays among garbled lines if it would become a lone letter, and is reported', async () => {
    const lines = 'déjà réservé\nune journée à Orléans\nle numéro de téléphone\n'.repeat(3);
    const { text, report } = await repairText(`${western(lines)}ele disse já´´\n`);
    expect(text).toBe(`${lines}ele disse já´´\n`);
    expect(report.warnings).toEqual([{ code: 'repair-unsure', count: 1, line: 10 }]);
    expect(await mended(`${western(lines)}um café\u00a0»\n`)).toBe(`${lines}um café\u00a0»\n`);
  });

  it('does not keep a kanji that is a whole name from being mended', async () => {
    expect(await mended(western('林'))).toBe('林');
  });
});

it('tells sound UTF-8 without a BOM from every other file', async () => {
  const lacksOnlyBom = async (bytes: Uint8Array, inputEncoding = 'auto') =>
    (await repairText(bytesSource('a.csv', bytes), { inputEncoding })).report.lacksOnlyBom;
  expect(await lacksOnlyBom(Buffer.from('氏名\n山田太郎\n'))).toBe(true);
  for (const text of ['\ufeff氏名\n山田太郎\n', 'name\n', 'Ïðèâåò ìèð\n', 'GarÃ§on\n', '山田\ufffd\n'])
    expect(await lacksOnlyBom(Buffer.from(text))).toBe(false);
  expect(await lacksOnlyBom(Buffer.from([0x8e, 0x52, 0x93, 0x63]), 'cp932')).toBe(false);
});
