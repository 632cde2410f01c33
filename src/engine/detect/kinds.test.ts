import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { bytesSource, type Source } from '../io';
import { type Detection, detectEncoding } from './detect';
import { chooseInputEncoding } from './input-encoding';

const NOTICE = '本日の会議は午後三時から第二会議室で行います。\r\n資料は各自で印刷してください。\r\n';
const ROSTER = '氏名,住所\r\n山田 花子,東京都港区\r\n佐藤 太郎,大阪府大阪市北区\r\n';

const { encode } = iconv;
const sjis = (text: string): Buffer => encode(text, 'cp932');
const hex = (digits: string): Buffer => Buffer.from(digits, 'hex');
const sourceOf = (...parts: (string | Uint8Array)[]): Source =>
  bytesSource('in.txt', Buffer.concat(parts.map((part) => Buffer.from(part))));
const detect = (...parts: (string | Uint8Array)[]): Promise<Detection> => detectEncoding(sourceOf(...parts));
const answer = ({ certain, candidates, reason }: Detection): string =>
  certain ? candidates[0].encoding : reason;
const names = ({ candidates }: Detection): string[] => candidates.map(({ encoding }) => encoding);

describe('one odd line does not outweigh a file:', () => {
  test.each(['cp932', 'euc-jp', 'utf-8'])('a ruled line anywhere in %s', async (encoding) => {
    const unit = fc.constantFrom(...'━─＝☆★＊・■◆…＿ー〓※♪ｰ･', '☆★', '＝－', '━━┳', '◆◇◇', '＊ ', '-・');
    await fc.assert(
      fc.asyncProperty(unit, fc.integer({ min: 3, max: 700 }), fc.nat(3), async (sign, count, place) => {
        const rule = `${sign.repeat(count)}\r\n`;
        const text = [
          rule + NOTICE,
          NOTICE + rule,
          `お知らせ\r\n${rule}${NOTICE}`,
          (rule + NOTICE).repeat(30),
        ][place];
        expect(answer(await detect(encode(text, encoding)))).toBe(encoding);
      }),
      { numRuns: 60 },
    );
  });

  test.each([
    ['euc-kr', '박지훈,대전광역시 유성구\n김민수,서울특별시 강남구\n', '치킨\n체크\n책\n표시\n호환\n'],
    ['gb18030', '王芳,上海市浦东新区\n张伟,北京市朝阳区\n', '谢谢\n目录\n状态\n'],
    ['cp932', ROSTER, 'ﾐｷ\r\nﾃｽ\r\nﾂｼ,ﾕｷ\r\n'],
  ])('lines of %s that are valid UTF-8', async (encoding, usual, odd) => {
    for (const text of [odd + usual, usual.repeat(2000) + odd.repeat(50) + usual, odd.repeat(300) + usual])
      expect(answer(await detect(encode(text, encoding)))).toBe(encoding);
  });

  test.each(['東西', '━━━━━━━━'])('but one line of real UTF-8 is found: %s', async (line) => {
    const { problem, candidates } = await detect(sjis(ROSTER.repeat(2000)), `${line}\r\n`, sjis(ROSTER));
    expect(problem).toMatchObject({ line: 6001, to: 'utf-8', readAs: 'mixed' });
    expect(candidates[0]).toMatchObject({ encoding: 'mixed', sample: expect.stringContaining(line) });
  });

  test('a declaration counts against chance, and not against real UTF-8', async () => {
    const declared = async (...parts: (string | Uint8Array)[]) =>
      answer(await detectEncoding(sourceOf(...parts), {}, 'Shift_JIS'));
    expect(await declared(sjis('<a>ﾐｷ</a>\n'))).toBe('cp932');
    expect(await declared(sjis(`${NOTICE}､ｵ､ﾈ､ｦ ､ﾏ､ﾊ､ｳ,､ﾈ､ｦ､ｭ､遉ｦ\r\n`))).toBe('cp932');
    expect(await declared('<a>José</a>\n')).toBe('utf-8');
    expect(await declared(sjis(NOTICE), NOTICE)).toBe('mixed');
  });
});

describe('near twins', () => {
  test.each([
    ['gb18030', '谢谢'],
    ['gb18030', '谢谢\r\n'.repeat(1000)],
    ['gb18030', 'id,note\n1,谢谢\n'],
    ['windows-1250', 'Kovač;Maribor\n'],
    ['windows-1250', 'Győr;Petőfi utca\n'],
    ['windows-1257', 'Jānis Bērziņš;Rīga\n'],
    ['iso-8859-15', "Le cœur d'une sœur, à côté de l'église\n"],
    ['koi8-u', 'Олександр Шевченко;Київ, вулиця Хрещатик\nМарія Коваленко;Львів\n'],
    ['iso-8859-16', 'Ștefan Țăranu;București, Piața Unirii\n'],
    ['iso-8859-2', `${'Kovács Győző;Pécs, Petőfi utca\n'.repeat(5000)}Miloš Šimek;Košice\n`],
  ])('never make another encoding certain, %#: %s', async (encoding, text) => {
    const detection = await detect(encode(text, encoding));
    expect(names(detection).slice(0, detection.certain ? 1 : undefined)).toContain(encoding);
  });

  test.each(['José\n', '25°C\n', '£5\n', 'Иван\n', 'Ελλάδα\n', 'x à y\n', 'Łódź\n', '山\n', 'α=1\n', 'Да\n'])(
    'leave real UTF-8 certain: %j',
    async (text) => expect(answer(await detect(text))).toBe('utf-8'),
  );
});

describe('is not damaged or binary:', () => {
  // 𠮟 and 剝 by JIS X 0213, and ①, ② and ㈱ by Apple's JAPANESE.TXT.
  test.each([
    ['shift_jis-2004', [sjis(ROSTER), hex('9873'), sjis('田,'), hex('889e'), '\r\n'], '剝'],
    ['shift_jis-2004', [sjis(ROSTER.repeat(3000)), hex('889e'), sjis('田\r\n')], '剝'],
    [
      'x-mac-japanese',
      [sjis('会議の議題\r'), hex('8540'), sjis('予算について\r'), hex('8541'), sjis('人事について\r')],
      '①',
    ],
    ['euc-jis-2004', [encode(ROSTER, 'euc-jp'), hex('affe'), encode('田\r\n', 'euc-jp')], '剝'],
  ])('%s', async (encoding, parts, character) => {
    const { certain, candidates, problem } = await detect(...parts);
    expect([certain, problem]).toEqual([false, undefined]);
    expect(candidates[0]).toMatchObject({ encoding, sample: expect.stringContaining(character) });
  });

  // From ICU's uconv: "0001 山田 ﾔﾏﾀﾞ", and "0001 山田 yamada".
  test.each([
    ['ibm930', 'f0f0f0f1400e456545630f40a9a491be', '25'],
    ['ibm930', 'f0f0f0f1400e456545630f40a9a491be', '15'],
    ['ibm939', 'f0f0f0f1400e456545630f40a88194818481', '25'],
    ['ibm939', 'f0f0f0f1400e456545630f40a88194818481', ''],
  ])('%s, %#', async (encoding, record, end) => {
    const { candidates, problem } = await detect(hex((record + end).repeat(200)));
    expect(problem).toBeUndefined();
    expect(candidates[0]).toMatchObject({ encoding, sample: expect.stringContaining('山田') });
  });

  test('Japanese saved as GBK', async () => {
    expect(answer(await detect(encode(NOTICE, 'gbk')))).toBe('gb18030');
    expect(
      answer(await detect(encode('山田 太郎,ヤマダ タロウ,東京都千代田区丸の内\n'.repeat(3), 'gbk'))),
    ).toBe('gb18030');
  });

  test.each(['cp932', 'euc-jp', 'utf-8', 'utf-16le'])('fields of %s padded with NUL', async (encoding) => {
    for (const [width, separator, end] of [
      [10, ',', '\r\n'],
      [40, '', ''],
      [200, '', '\n'],
    ] as const) {
      const rows = [
        ['山田 花子', '東京都港区'],
        ['佐藤 太郎', '大阪府大阪市'],
      ].map((row) => row.map((field) => field.padEnd(width, '\0')).join(separator) + end);
      expect(answer(await detect(encode(rows.join('').repeat(20), encoding)))).toBe(encoding);
    }
  });

  test('a tar archive still is', async () => {
    expect(answer(await detect(`${'roster.csv'.padEnd(257, '\0')}ustar\x0000`.padEnd(1024, '\0')))).toBe(
      'binary',
    );
  });

  test('cp932 behind a UTF-8 BOM', async () => {
    const source = sourceOf('\ufeff', sjis(ROSTER));
    expect(await detectEncoding(source)).toMatchObject({ certain: true, reason: 'stray-bom' });
    for (const requested of ['auto', 'cp932'])
      expect(await chooseInputEncoding(source, requested, {})).toMatchObject({
        name: 'cp932',
        warnings: [{ code: 'stray-bom' }],
      });
    await expect(chooseInputEncoding(sourceOf('\ufeff', ROSTER), 'cp932', {})).rejects.toThrow(
      'bom-mismatch',
    );
  });
});

test('auto goes on with a damaged file only if its encoding is beyond doubt', async () => {
  for (const encoding of ['cp932', 'euc-jp']) {
    const source = sourceOf(encode(ROSTER, encoding), encode('佐藤,大阪', encoding).subarray(0, -1), '\r\n');
    expect((await chooseInputEncoding(source, 'auto', {})).name).toBe(encoding);
  }
  await expect(chooseInputEncoding(sourceOf(hex('b0a1b0a1b00a')), 'auto', {})).rejects.toThrow();
});
