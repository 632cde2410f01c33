import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEFAULT_OPTIONS } from '../../options';
import { ByteCollector } from '../../io';
import { problemOf, sourceInPieces } from '../../testing/convert';
import { type EscapeSettings, runEscapes } from './escapes';
import { BYTE_KINDS, ESCAPE_KINDS, type EscapeKind } from './kinds';

async function run(
  direction: 'encode' | 'decode',
  kind: EscapeKind,
  input: string | Uint8Array,
  more: Partial<EscapeSettings> = {},
  size = 1 << 20,
) {
  const output = new ByteCollector();
  const options = { ...DEFAULT_OPTIONS, inputEncoding: 'utf-8', outputEncoding: 'utf-8' };
  const source = sourceInPieces('cat.txt', input, size);
  await runEscapes({
    direction,
    kind,
    charset: 'utf-8',
    binary: false,
    mimeForm: 'b',
    options,
    ...more,
    source,
    output: output.write,
  });
  return Buffer.from(output.bytes());
}

// From RFC 4648, 2045, 2047, 3492 and 8259, the Base58 draft, and Python's codecs.
it.each<[EscapeKind, string, string, Partial<EscapeSettings>?]>([
  ['base64', 'fooba', 'Zm9vYmE='],
  ['base64url', '???>', 'Pz8_Pg'],
  ['base32', 'foobar', 'MZXW6YTBOI======'],
  ['base58', 'Hello World!', '2NEpo7TZRRrLZSi2U'],
  ['hex', '山田', '8e529363', { charset: 'cp932' }],
  ['url', '山田 a+b', '%8ER%93c%20a%2Bb', { charset: 'cp932' }],
  ['quoted-printable', `é= \r\n${'a'.repeat(80)}`, `=C3=A9=3D=20\r\n${'a'.repeat(75)}=\r\naaaaa`],
  ['uuencode', 'Cat', 'begin 644 cat.txt\n#0V%T\n`\nend\n'],
  [
    'mime',
    'To: 山田 <a@example.com>',
    'To: =?ISO-2022-JP?B?GyRCOzNFRBsoQg==?= <a@example.com>',
    { charset: 'iso-2022-jp' },
  ],
  ['mime', 'Keld Jørn', 'Keld =?ISO-8859-1?Q?J=F8rn?=', { charset: 'latin1', mimeForm: 'q' }],
  ['html', '<a> & 𩸽', '&lt;a&gt; &amp; &#x29E3D;'],
  ['json', '"𝄞"\n', '\\"\\ud834\\udd1e\\"\\n'],
  ['punycode', 'http://そのスピードで.example/', 'http://xn--d9juau41awczczp.example/'],
])('%s writes and reads %j', async (kind, plain, escaped, more) => {
  expect(String(await run('encode', kind, plain, more))).toBe(escaped);
  expect(String(await run('decode', kind, escaped, more))).toBe(plain);
});

it.each<[EscapeKind, string, string]>([
  ['base64', '\ufeffZm9v\r\nYmE\r\n', 'fooba'],
  ['hex', 'E5 B1 b1\n', '山'],
  ['url', '山%E7%94%B0+\n', '山田+\n'],
  ['mime', '=?utf-8?q?=E5=B1?=\r\n =?UTF-8?B?sQ==?= =?ISO-8859-2?Q?_b?= c', '山 b c'],
  ['html', 'AT&T &eacute;&#23665;', 'AT&T é山'],
])('%s reads %j', async (kind, escaped, plain) => {
  expect(String(await run('decode', kind, escaped, {}, 3))).toBe(plain);
});

describe('addresses stay outside encoded words', () => {
  const word = (text: string) => `=?UTF-8?B?${Buffer.from(text).toString('base64')}?=`;

  it.each([
    ['To: 山田 <a@x.jp>, 佐藤 <b@x.jp>', `To: ${word('山田')} <a@x.jp>, ${word('佐藤')} <b@x.jp>`],
    ['cc:山田<a@x.jp>,佐藤<b@x.jp>', `cc: ${word('山田')} <a@x.jp>, ${word('佐藤')} <b@x.jp>`],
    ['From: "山田, \\"T\\"" <a@x.jp>', `From: ${word('山田, "T"')} <a@x.jp>`],
    ['From: 山田@営業 <a@x.jp>', `From: ${word('山田@営業')} <a@x.jp>`],
    ['To: a@x.jp (山田), "Lee, A" <b@x.jp>', `To: a@x.jp (${word('山田')}), "Lee, A" <b@x.jp>`],
    ['To: 営業: a@x.jp;', `To: ${word('営業')} : a@x.jp;`],
    ['To: a@x.jp,\r\n 佐藤<b@x.jp>, c@x.jp', `To: a@x.jp,\r\n ${word('佐藤')} <b@x.jp>, c@x.jp`],
    ['To: 山田 <山@例え.jp>, 川@例え.jp', `To: ${word('山田')} <山@例え.jp>, 川@例え.jp`],
    ['山田<a@x.jp>', `${word('山田')} <a@x.jp>`],
    ['Subject: 件 a@x.jp 宛, "至急"', `Subject: ${word('件')} a@x.jp ${word('宛, "至急"')}`],
  ])('in %j', async (plain, escaped) => {
    expect(String(await run('encode', 'mime', plain, {}, 3))).toBe(escaped);
  });

  it('and a long list is folded between them', async () => {
    const list = `To: ${Array.from({ length: 9 }, (_, i) => `山田 太郎 <${'a'.repeat(5 * i + 1)}@x.jp>`).join(', ')}\n`;
    const escaped = String(await run('encode', 'mime', list));
    expect(escaped.split('\n').filter((line) => line.length > 76)).toEqual([]);
    expect(String(await run('decode', 'mime', escaped)).replaceAll('\n ', ' ')).toBe(list);
  });
});

it.each([...'。．｡'])('punycode parts labels at %s', async (dot) => {
  expect(String(await run('encode', 'punycode', `www${dot}例え${dot}テスト${dot}jp`))).toBe(
    'www.xn--r8jz45g.xn--zckzah.jp',
  );
  expect(String(await run('decode', 'punycode', `xn--r8jz45g${dot}xn--zckzah`))).toBe(`例え${dot}テスト`);
});

describe('errors have a position', () => {
  it.each<[EscapeKind, string, number, number]>([
    ['base64', 'Zm9v\nY*E=', 2, 2],
    ['base64', 'Zg==Zg==', 1, 5],
    ['base64', 'Zm9vY', 1, 6],
    ['base58', '2NE0', 1, 4],
    ['hex', '616', 1, 4],
    ['url', 'a%4g', 1, 2],
    ['quoted-printable', 'a\n=XY', 2, 1],
    ['uuencode', 'begin 644 a\n#0V%T\n', 3, 1],
    ['mime', 'a =?nosuch?B?YQ==?=', 1, 3],
    ['mime', '=?utf-8?B?/w==?=', 1, 1],
    ['html', 'a&#xD800;', 1, 2],
    ['json', 'a\\ud834b', 1, 2],
    ['punycode', 'a.xn--99999999999', 1, 3],
  ])('in %s %j', async (kind, escaped, line, column) => {
    expect(await problemOf(run('decode', kind, escaped))).toMatchObject({ line, column });
  });

  it('for what the charset lacks or does not read', async () => {
    expect(await problemOf(run('encode', 'url', 'a\n焼𩸽', { charset: 'cp932' }))).toMatchObject({
      character: 'U+29E3D',
      line: 2,
      column: 2,
    });
    expect(await problemOf(run('decode', 'url', 'a%8ER'))).toEqual({
      code: 'escaped-bytes-invalid',
      charset: 'utf-8',
      offset: 1,
    });
    expect(await problemOf(run('encode', 'base58', 'a'.repeat(2049)))).toMatchObject({
      code: 'base58-too-long',
    });
  });
});

describe('decoding undoes encoding, in any chunks', () => {
  const size = fc.integer({ min: 1, max: 70 });

  it.each(ESCAPE_KINDS)('of text as %s', async (kind) => {
    const text = fc.string({
      unit: fc.constantFrom(...'aZ0 \t\r\n=?%&;#\\"_.-é山𠮷\0\x85'),
      maxLength: 120,
      size: 'max',
    });
    await fc.assert(
      fc.asyncProperty(text, size, fc.constantFrom('b', 'q'), async (plain, bytes, mimeForm) => {
        const escaped = await run('encode', kind, plain, { mimeForm }, bytes);
        expect(escaped).toEqual(await run('encode', kind, plain, { mimeForm }));
        expect(String(await run('decode', kind, escaped, {}, bytes))).toBe(plain);
      }),
      { numRuns: 40 },
    );
  });

  it.each(BYTE_KINDS)('of bytes as %s', async (kind) => {
    await fc.assert(
      fc.asyncProperty(fc.uint8Array({ maxLength: 200, size: 'max' }), size, async (plain, bytes) => {
        const escaped = await run('encode', kind, plain, { binary: true }, bytes);
        if (kind === 'base64' || kind === 'base64url' || kind === 'hex')
          expect(String(escaped)).toBe(Buffer.from(plain).toString(kind));
        expect(await run('decode', kind, escaped, { binary: true }, bytes)).toEqual(Buffer.from(plain));
      }),
      { numRuns: 30 },
    );
  });
});
