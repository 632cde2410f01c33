import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { read, utils } from 'xlsx';
import { loadCodec } from '../codecs/load';
import { decodeAll } from '../codecs/whole';
import { convert, hexBytes, problemOf, restored, type TestJob } from '../testing/convert';
import { codeOfGaiji, gaijiOfCp932, gaijiOfHost } from '../text/gaiji-codes';

const [A, B, C, D] = ['\ue000', '\ue001', '\ue002', '\u{f0000}'];
const KATSU = '葛\u{e0100}';
const gaijiTable = [
  [A, '𠮷'],
  [B, KATSU],
  [D, '髙'],
] as const;
const outputGaijiTable = [
  [C, '𠮷'],
  [A, KATSU],
] as const;
const IN: TestJob = { gaijiTable, outputEncoding: 'utf-8', fallback: '〓' };
const columns = (...Columns) => ({ table: { name: 't', header: false, columns: Columns }, name: 'in.csv' });

describe('gaiji codes', () => {
  it('are those that the codecs read', async () => {
    const [cp932, ...hosts] = await Promise.all(
      ['cp932', 'ibm930', 'ibm1399'].map((name) => loadCodec(name)),
    );
    const codes = Array.from({ length: 0x10000 }, (_, code) => code);
    const windows = codes.filter((code) => gaijiOfCp932(code));
    expect(windows).toHaveLength(1880);
    const bytesOf = (all: number[]) => all.flatMap((code) => [code >> 8, code & 0xff]);
    expect(windows.map(gaijiOfCp932).join('')).toBe(decodeAll(cp932, Uint8Array.from(bytesOf(windows))));
    expect(windows.map((code) => parseInt(codeOfGaiji(gaijiOfCp932(code)!), 16))).toEqual(windows);
    const host = codes.filter((code) => gaijiOfHost(code));
    for (const codec of hosts)
      expect(host.map(gaijiOfHost).join('')).toBe(decodeAll(codec, Uint8Array.of(14, ...bytesOf(host), 15)));
  });
});

describe("the sender's table", () => {
  it('identifies gaiji, and lets no other pass', async () => {
    const { text, changes, report } = await convert(`${A}田${B}${C}${D}\u{f0001}`, IN);
    expect(text).toBe(`𠮷田${KATSU}〓髙〓`);
    expect(changes.map(({ kind }) => kind).join()).toBe('gaiji,gaiji,fallback,gaiji,fallback');
    expect(report.warnings).toEqual([]);
  });

  it('hands its result to the rules and the dictionary', async () => {
    const rules = [{ Source: '𠮷田', Target: 'ヨシダ' }];
    expect((await convert(`${A}田${A}${B}`, { gaijiTable, rules })).text).toBe('ヨシダ吉葛');
  });

  it('does not identify a gaiji that a rule wrote', async () => {
    expect((await convert('髙', { ...IN, rules: [{ Source: '髙', Target: A }] })).text).toBe('〓');
  });

  it.each<TestJob>([{}, { quote: 'minimal' }])(
    'holds in the header and outside `fields` (%j)',
    async (job) => {
      const input = `氏名,${A}\n${A}a,${A}a${C}\n`;
      const chosen = { ...IN, ...job, name: 'in.csv', fields: '氏名', clean: ['upper'] } as const;
      expect((await convert(input, chosen)).text).toBe('氏名,𠮷\n𠮷A,𠮷a〓\n');
    },
  );

  it('holds in markup, where a reference is no way past it', async () => {
    const { text } = await convert(`<p>${A}&#xE000;&#xE002;${C}<!--${D}--></p>`, {
      ...{ gaijiTable, name: 'in.html', fallback: '〓' },
    });
    expect(text).toContain('<p>&#x20BB7;&#x20BB7;〓〓<!--髙--></p>');
  });

  it('is not passed by a second encoding', async () => {
    expect((await convert(C, { gaijiTable, fallbackEncoding: 'utf-8' })).text).toBe('[U+E002]');
  });

  it('holds into a workbook', async () => {
    const { bytes } = await convert(`${A},${C}\n`, { ...IN, name: 'in.csv', outputFormat: 'xlsx' });
    expect(utils.sheet_to_json(Object.values(read(bytes).Sheets)[0], { header: 1 })).toEqual([['𠮷', '〓']]);
  });

  it("makes an unidentified gaiji a finding in a destination's column", async () => {
    const { report } = await convert(`氏名\n${A}\n${C}\n`, {
      gaijiTable,
      paths: 'direct',
      ...columns({ Name: '氏名' }),
    });
    expect(report.findings).toMatchObject([
      { line: 3, code: 'characters', cause: { gaiji: ['F042 (U+E002)'] } },
    ]);
  });

  it.each(['gaiji', 'outputGaiji'])('must be supplied when `%s` names it', async (key) => {
    expect(await problemOf(convert('a', { [key]: 'x' }))).toMatchObject({ code: 'gaiji-table-not-found' });
  });
});

describe("the receiver's table", () => {
  it.each<[TestJob, string]>([
    [{}, 'f042 f040 8a8b f042 3f'],
    [{ repertoire: 'shift_jis' }, 'f042 f040 8a8b f042 3f'],
    [{ outputEncoding: 'utf-8' }, 'ee8082 ee8080 e8919b f0a0aeb7f3a08480 3f'],
  ])('writes whole characters as gaiji with %j', async (job, hex) => {
    const input = `𠮷${KATSU}葛𠮷\u{e0100}${A}`;
    expect((await convert(input, { outputGaijiTable, fallback: '?', ...job })).bytes).toEqual(hexBytes(hex));
  });

  it('carries gaiji from one host to another', async () => {
    const job = { gaijiTable, outputGaijiTable, inputEncoding: 'ibm930', outputEncoding: 'ibm939' };
    expect((await convert(hexBytes('0e 6941 6942 0f'), job)).bytes).toEqual(hexBytes('0e 6943 6941 0f'));
  });

  it('holds in a column with a width', async () => {
    const job = { outputGaijiTable, ...columns({ Name: '氏名', Width: 'full', MaxBytes: 4 }) };
    const { text, report } = await convert('氏名\n𠮷A\n', job);
    expect([text, report.findings]).toEqual([`${C}Ａ\n`, []]);
  });

  it('takes the first of two codes, and says what it cannot use', async () => {
    const table = [...outputGaijiTable, [B, '𠮷'], [D, '𩸽'], ['\ue003', '高']] as const;
    const { text, report } = await convert('𠮷', { outputGaijiTable: table });
    expect(text).toBe(C);
    expect(report.warnings).toMatchObject([
      { code: 'gaiji-codes-not-held', gaiji: 'U+F0000' },
      { code: 'gaiji-same-character', used: 'F042 (U+E002)', unused: 'F041 (U+E001)' },
      { code: 'gaiji-for-ordinary', character: '高' },
    ]);
  });

  it('is refused for an encoding without gaiji', async () => {
    const problem = await problemOf(convert('a', { outputGaijiTable, outputEncoding: 'shift_jis' }));
    expect(problem).toEqual({ code: 'gaiji-not-in-encoding', encoding: 'shift_jis' });
  });
});

it('logs enough to undo gaiji, alike on every path and by rows, and lets none of the sender through', async () => {
  const pieces = [
    A,
    B,
    C,
    D,
    '𠮷',
    '葛',
    '髙',
    '\u{e0100}',
    '\u3099',
    'a',
    ' ',
    ',',
    '"',
    '\n',
    'abcd,efgh\n',
  ];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 20, size: 'max' });
  const receivers = [
    ['\ue100', '𠮷'],
    ['\ue101', KATSU],
    ['\ue102', '髙'],
  ] as const;
  const settings = fc.record({
    name: fc.constantFrom('in.txt', 'in.csv'),
    outputEncoding: fc.constantFrom('cp932', 'utf-8', 'ibm930'),
    rules: fc.constantFrom([], [{ Source: '𠮷a', Target: '葛,' }]),
    tables: fc.constantFrom(
      { gaijiTable },
      { outputGaijiTable: receivers },
      { gaijiTable, outputGaijiTable: receivers },
    ),
  });
  await fc.assert(
    fc.asyncProperty(settings, fc.array(text, { minLength: 8 }), async ({ tables, ...chosen }, inputs) => {
      const job = {
        ...chosen,
        ...tables,
        fallback: '?',
        delimiter: chosen.name === 'in.csv' ? ',' : '',
      } as const;
      for (const input of inputs) {
        const careful = await convert(input, { ...job, paths: 'careful', chunkSizes: [3, 7] });
        expect(await convert(input, { ...job, paths: 'direct' })).toEqual(careful);
        // By rows, quotes are layout and no change, so only a file without any comes back letter for letter.
        const byRows = careful.text.includes('"') ? [] : [await convert(input, { ...job, skipLines: '999' })];
        for (const { bytes, log, text: written } of [careful, ...byRows]) {
          expect(written).not.toMatch(/[\ue000-\ue002\u{f0000}]/u);
          expect(log ? String(await restored(bytes, log)) : written).toBe(input);
        }
      }
    }),
    { numRuns: 16, endOnFailure: true },
  );
});
