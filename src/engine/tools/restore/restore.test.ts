import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { DEFAULT_OPTIONS } from '../../options';
import { bytesSource } from '../../io';
import { convert, hexBytes, problemOf, restored, type TestJob } from '../../testing/convert';
import { verifyConversion } from './verify';

describe('restore from a log', () => {
  const INPUT = '𠮷田,吉田,"〜""😀",?\r\n\r😀\n';

  it('undoes any conversion', async () => {
    const text = fc.string({
      unit: fc.constantFrom(...'a,"\r\n 山ｱＡ〜𠮷😀?\u3099'),
      maxLength: 30,
      size: 'max',
    });
    const job = fc.record({
      name: fc.constantFrom('in.txt', 'in.csv', 'in.html', 'in.xml'),
      outputEncoding: fc.constantFrom('cp932', 'iso-2022-jp', 'utf-16be', 'windows-1252'),
      fallback: fc.constantFrom('?', 'Drop', '[U+XXXX]'),
      fallbackBytes: fc.constantFrom('', '', 'FC', '2C'),
      clean: fc.subarray(['trim', 'narrow-ascii', 'widen-kana', 'nfkc'] as const),
      rules: fc.array(
        fc.record({ Source: fc.constantFrom('a', '山a', '"'), Target: fc.constantFrom('', ',', '山😀') }),
        { maxLength: 2 },
      ),
    });
    await fc.assert(
      fc.asyncProperty(text, job, fc.integer({ min: 1, max: 9 }), async (input, chosen, size) => {
        const { bytes, log } = await convert(input, chosen);
        fc.pre(log !== '');
        expect(String(await restored(bytes, log, {}, size))).toBe(input);
      }),
      { numRuns: 300 },
    );
  });

  it('puts invalid bytes back', async () => {
    const { bytes, log } = await convert(hexBytes('61 ff 62'), { onInvalid: 'mark' });
    expect(await restored(bytes, log)).toEqual(hexBytes('61 ff 62'));
  });

  it.each(['ibm037', 'ibm939'])('takes the line end of %s from the log', async (outputEncoding) => {
    const input = 'a,😀\nb\u0085\r\n';
    for (const ebcdicNewline of ['0x15', '0x25'] as const) {
      const { bytes, log } = await convert(input, { outputEncoding, ebcdicNewline });
      expect(String(await restored(bytes, log))).toBe(input);
      const olderLog = log.replaceAll(' swaplfnl', '');
      expect(String(await restored(bytes, olderLog, { ebcdicNewline }))).toBe(input);
    }
  });

  it('reads a log that Excel saved again in cp932', async () => {
    const { bytes, log } = await convert(INPUT, { fallback: 'Drop', name: 'in.csv' });
    expect(String(await restored(bytes, iconv.encode(`${log.slice(1)},,,\r\n`, 'cp932')))).toBe(INPUT);
  });

  it('reads a log of version 1', async () => {
    const log =
      '\ufeffline,column,field,kind,before,after,before_codes,after_codes,reason,output_offset,output_length,output_encoding,log_version,output_check\r\n' +
      '1,2,,fallback,😀,?,U+1F600,U+003F,not in cp932: fallback ?,1,1,cp932,1,3:00623F6100623F61\r\n';
    expect(String(await restored(Buffer.from('a?b'), log))).toBe('a😀b');
  });

  it('refuses a log that is not the file’s, or not whole', async () => {
    const { bytes, log } = await convert(INPUT, { fallback: 'Drop' });
    const rows = log.trimEnd().split('\r\n');
    const codeFor = async (...args: Parameters<typeof restored>) =>
      (await problemOf(restored(...args)))?.code;
    expect(await codeFor(bytes.with(-1, 0x61), log)).toBe('log-mismatch');
    expect(await codeFor(bytes.subarray(0, 3), log)).toBe('log-mismatch');
    expect(await codeFor(bytes, rows.slice(0, -1).join('\n'))).toBe('log-incomplete');
    expect(await codeFor(bytes, [rows[0], ...rows.slice(1).reverse()].join('\n'))).toBe('log-damaged');
    expect(await codeFor(bytes, log.replaceAll(',cp932,1,', ',cp932,2,'))).toBe('log-too-new');
    expect(await codeFor(bytes, log, { inputEncoding: 'euc-jp' })).toBe('log-other-encoding');
    expect(await codeFor(bytes, log, { outputEncoding: 'cp932' })).toBe('character-not-held');
    expect(await codeFor(bytes, INPUT)).toBe('not-a-log');
  });

  it('ends in a result or a named problem for any damage to the log', async () => {
    const { bytes, log } = await convert(INPUT);
    await fc.assert(
      fc.asyncProperty(
        fc.nat(log.length),
        fc.nat(4),
        fc.string({ unit: fc.constantFrom(...'09F,"\nU+x ') }),
        async (at, cut, put) => {
          expect(
            (await problemOf(restored(bytes, log.slice(0, at) + put + log.slice(at + cut))))?.code,
          ).not.toBe('unexpected');
        },
      ),
      { numRuns: 200 },
    );
  });
});

it.each([1, 4, 99])('turns markers back into characters, in pieces of %i bytes', async (size) => {
  const text = Buffer.from('[U+29E3D][U+00E9] [U+D800][U+110000][U+002C][U+12');
  expect(String(await restored(text, undefined, { inputEncoding: 'cp932' }, size))).toBe(
    '𩸽é [U+D800][U+110000][U+002C][U+12',
  );
});

describe('verify', () => {
  async function verify(input: string, job: TestJob, damage = (bytes: Uint8Array) => bytes) {
    const { bytes, log, report } = await convert(input, job);
    const written = {
      output: bytesSource('out', damage(bytes)),
      log: log ? bytesSource('log', Buffer.from(log)) : undefined,
    };
    const source = bytesSource(job.name ?? 'in.txt', Buffer.from(input));
    return verifyConversion({ source, options: { ...DEFAULT_OPTIONS, ...job }, rules: [] }, report, written);
  }

  it.each<TestJob>([{}, { newline: 'lf', outputEncoding: 'utf-16le' }, { fixedWidth: '12,12' }])(
    'passes a good output of %j',
    async (job) => {
      expect((await verify('\ufeffsep=;\r\n"a 𠮷";😀\r\nb;\r', job)).verified).toBe(true);
    },
  );

  it('names the line at which a damaged output differs', async () => {
    expect(await problemOf(verify('a\nb\nc\n', {}, (bytes) => bytes.with(2, 0x78)))).toEqual({
      code: 'verify-failed',
      line: '2',
    });
    expect(await problemOf(verify('a\nb\nc\n', {}, (bytes) => bytes.subarray(0, 4)))).toEqual({
      code: 'verify-failed',
      line: '3',
    });
  });
});
