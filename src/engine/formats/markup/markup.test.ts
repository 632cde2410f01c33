import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { convert, problemOf, type TestJob } from '../../testing/convert';
import { glibcConverts } from '../../testing/glibc';

const META = '<meta charset="Shift_JIS">';
const html = async (body: string, job: TestJob = {}) => {
  const { text, ...rest } = await convert(META + body, { name: 'in.html', ...job });
  return { text: text.slice(META.length), ...rest };
};

describe('XML that declares Shift_JIS', () => {
  const DECLARATION = '<?xml version="1.0" encoding="Shift_JIS"?>';
  const xml = (body: string, job: TestJob = {}) => convert(DECLARATION + body, { name: 'in.xml', ...job });

  it('has references for what only cp932 reads so', async () => {
    const { bytes, report } = await xml('<a b="㈱">髙①～山ｱ</a>');
    const strictly = glibcConverts('SHIFT_JIS', 'UTF-8', bytes);
    expect(String(strictly)).toBe(`${DECLARATION}<a b="&#x3231;">&#x9AD9;&#x2460;&#xFF5E;山ｱ</a>`);
    expect(report.warnings).toEqual([]);
  });

  it('keeps them, with a warning, where no reference is understood', async () => {
    const body = '\n<髙><![CDATA[①]]></髙>';
    const { text, report } = await xml(body);
    expect(text).toBe(DECLARATION + body);
    expect(report.warnings).toEqual([{ code: 'windows-characters-in-xml', count: 3, line: 2 }]);
  });

  it('keeps them without references, as HTML always does', async () => {
    expect((await xml('<a>髙</a>', { references: false })).changes).toEqual([]);
    expect((await html('髙①')).text).toBe('髙①');
  });
});

describe('the declared charset', () => {
  it.each([
    ['in.html', '<META CharSet=utf-8>', '<META CharSet=EUC-JP>'],
    [
      'in.html',
      `<meta content='text/html; charset=UTF-8' http-equiv="Content-Type"/>`,
      `<meta content='text/html; charset=EUC-JP' http-equiv="Content-Type"/>`,
    ],
    [
      'in.htm',
      '<!doctype html><!-- <meta charset=x> --><html><head lang="a>b">\n',
      '<!doctype html><!-- <meta charset=x> --><html><head lang="a>b"><meta charset="EUC-JP">\n',
    ],
    ['in.html', '<header>a</header>', '<meta charset="EUC-JP"><header>a</header>'],
    ['in.html', '<meta charset="euc-jp">', '<meta charset="euc-jp">'],
    ['in.xml', "<?xml version='1.0' encoding='utf-8'?><a/>", "<?xml version='1.0' encoding='EUC-JP'?><a/>"],
    [
      'in.xml',
      '<?xml version="1.0" standalone="yes"?><a/>',
      '<?xml version="1.0" encoding="EUC-JP" standalone="yes"?><a/>',
    ],
    ['in.xml', '<a/>', '<?xml version="1.0" encoding="EUC-JP"?><a/>'],
  ])('of %s %s', async (name, input, expected) => {
    expect((await convert(input, { name, outputEncoding: 'euc-jp' })).text).toBe(expected);
  });

  it('is not added where it is not needed', async () => {
    expect((await convert('<a/>', { name: 'in.xml', outputEncoding: 'utf-8' })).changes).toEqual([]);
    expect((await convert('<p>', { name: 'in.html', outputEncoding: 'utf-16le' })).changes).toEqual([]);
  });
});

describe('characters that the output lacks', () => {
  it('become references in text and attributes, ahead of the dictionary', async () => {
    const { text, report } = await html(`<title>〜</title><p title='𠮷>' id=é>1 < 2 &amp; 👩‍💻`, {
      strict: true,
    });
    expect(text).toBe(
      `<title>&#x301C;</title><p title='&#x20BB7;>' id=&#x00E9;>1 < 2 &amp; &#x1F469;&#x200D;&#x1F4BB;`,
    );
    expect(report.warnings).toEqual([]);
  });

  it.each([
    ['in.html', '<script>if (a<b) x = "</p>𩸽"</script>'],
    ['in.html', '<STYLE media="x">𩸽</STYLE>'],
    ['in.html', '<!-- > 𩸽 -->'],
    ['in.html', '<p data-𩸽="a">'],
    ['in.xml', '<a><![CDATA[ > 𩸽]]></a>'],
    ['in.xml', '<?pi > 𩸽?>'],
    ['in.xml', '<𩸽/>'],
  ])('take the fallback, with a warning, in %s %s', async (name, input) => {
    const { text, report } = await convert(`${input}😀`, { name });
    expect(text).toContain(`${input.replace('𩸽', '[U+29E3D]')}&#x1F600;`);
    expect(report.warnings).toEqual([{ code: 'no-reference-here', count: 1, line: 1 }]);
  });
});

describe('replacement text', () => {
  const rules = [{ Source: 'a', Target: '<b c="&">' }];

  it('is escaped, and rules leave names, scripts and references alone', async () => {
    const { text } = await html('<a alt="a" x=a>a&amp;</a><script>a</script>', { rules });
    const escaped = '&lt;b c=&quot;&amp;&quot;&gt;';
    expect(text).toBe(
      `<a alt="${escaped}" x=${escaped.replace(' c=', '&#32;c&#61;')}>&lt;b c="&amp;"&gt;&amp;</a><script>a</script>`,
    );
  });

  it('cannot join what is around it into markup', async () => {
    expect((await html('<😀script>', { references: false, fallback: 'Drop' })).text).toBe('&lt;script>');
    for (const input of ['<![CDATA[]]😀>]]>', '<!-- -😀-> -->']) {
      expect(await problemOf(convert(input, { name: 'in.xml', fallback: 'Drop' }))).toEqual({
        code: 'replacement-breaks-markup',
        line: 1,
      });
    }
  });
});

it('decodes entities on request, except those that are markup', async () => {
  const { text } = await html('&#x5C71;&times;&eacute;&lt;&#38;&nosuch;<!-- &times; -->', {
    decodeEntities: true,
  });
  expect(text).toBe('山×&#x00E9;&lt;&#38;&nosuch;<!-- &times; -->');
});

it('gives the same result for any split into chunks, and copies what needs no change', async () => {
  const parts = [
    '<p a="',
    '"',
    "'",
    '>',
    '<',
    '</',
    '=',
    ' ',
    '\r\n',
    '<!--',
    '-->',
    '<script>',
    '</script>',
    '<![CDATA[',
    ']]>',
    '<!D [',
    '&amp;',
    'text that is long',
    '山',
    '𩸽',
  ];
  const document = fc
    .array(fc.constantFrom(...parts), { maxLength: 25, size: 'max' })
    .map((chosen) => chosen.join(''));
  await fc.assert(
    fc.asyncProperty(
      document,
      fc.constantFrom('in.html', 'in.xml'),
      fc.integer({ min: 1, max: 9 }),
      async (input, name, size) => {
        const job = { name, fallback: '〓', rules: [{ Source: 'that is', Target: '&' }] } satisfies TestJob;
        expect(await convert(input, { ...job, chunkSizes: [size] })).toEqual(
          await convert(input, { ...job, paths: 'careful' }),
        );
        expect((await convert(input, { name, outputEncoding: 'utf-8-bom', chunkSizes: [size] })).text).toBe(
          `\ufeff${input}`,
        );
      },
    ),
    { numRuns: 200 },
  );
});
