import { expect, it } from 'vitest';
import { type Change, convert, createConvertStream, MojimoriError, type StreamOptions } from './index';

async function streamed(chunks: Uint8Array[], options: StreamOptions) {
  return Buffer.from(
    await new Response(ReadableStream.from(chunks).pipeThrough(createConvertStream(options))).arrayBuffer(),
  );
}

it('converts bytes in one call', async () => {
  const result = await convert(Buffer.from('山,a𩸽\n'), {
    fileName: 'a.csv',
    fallback: '?',
    rules: [{ Source: 'a', Target: 'b' }],
  });
  expect(Buffer.from(result.bytes).toString('hex')).toBe('8e522c623f0a');
  expect(result).toMatchObject({
    inputEncoding: 'utf-8',
    changes: [{ kind: 'rule' }, { column: 4, field: '2', before: '𩸽', after: '?' }],
  });
});

it('converts a stream whose chunks cut characters', async () => {
  const input = Buffer.from(`${'山田\n'.repeat(30_000)}𩸽`);
  const chunks = Array.from({ length: Math.ceil(input.length / 1000) }, (_, i) =>
    input.subarray(i * 1000, (i + 1) * 1000),
  );
  const changes: Change[] = [];
  const output = await streamed(chunks, {
    inputEncoding: 'utf-8',
    fallback: '?',
    onChange: (change) => changes.push(change),
  });
  expect(output.toString('hex')).toBe(`${'8e5293630a'.repeat(30_000)}3f`);
  expect(changes).toMatchObject([{ line: 30_001, column: 1 }]);
});

it('fails with a code and a message', async () => {
  const failure = await convert(Buffer.from('a'), { outputEncoding: 'sjiss' }).catch((error) => error);
  expect(failure).toBeInstanceOf(MojimoriError);
  expect(failure).toMatchObject({ code: 'unknown-encoding', message: expect.stringContaining('shift_jis') });
  await expect(streamed([Buffer.from('😀')], { inputEncoding: 'utf-8', strict: true })).rejects.toMatchObject(
    { code: 'strict-fallback' },
  );
  await expect(streamed([], { inputEncoding: 'auto' })).rejects.toMatchObject({ code: 'options-conflict' });
});

const padded = new TextEncoder().encode('--山,田\n--');
it.each([
  ['an ArrayBuffer', padded.slice(2, 10).buffer],
  ['a DataView', new DataView(padded.buffer, 2, 8)],
  ['a Uint16Array', new Uint16Array(padded.buffer, 2, 4)],
  ['a Blob', new Blob(['山,田\n'])],
])('takes %s, whole or as a chunk', async (_, input) => {
  expect(Buffer.from((await convert(input)).bytes).toString('hex')).toBe('8e522c93630a');
  const output = await streamed([input, input], { inputEncoding: 'utf-8' });
  expect(output.toString('hex')).toBe('8e522c93630a'.repeat(2));
});

it("takes a File's name for the format", async () => {
  expect((await convert(new File(['a,😀\n'], 'a.csv'))).changes).toMatchObject([{ field: '2' }]);
});

it.each([['text'], [[0x61]], [{}], [null], [7]])('refuses %j as input', async (input) => {
  await expect(convert(input)).rejects.toMatchObject({ code: 'input-not-bytes' });
  await expect(streamed([input], { inputEncoding: 'utf-8' })).rejects.toMatchObject({
    code: 'input-not-bytes',
  });
});

it('writes for a destination, and has the findings on its error', async () => {
  const destination = { Columns: [{ Name: '金額', Type: 'integer' }] };
  const options = { destination, inputEncoding: 'utf-8', outputEncoding: 'utf-8', map: { 金額: 'b' } };
  expect(String(await streamed([Buffer.from('a,b\n1,"1,'), Buffer.from('200"\n')], options))).toBe(
    '金額\r\n1200\r\n',
  );
  await expect(convert(Buffer.from('a,b\n1,12.000\n'), options)).rejects.toMatchObject({
    code: 'findings',
    findings: [{ line: 2, field: '2', name: '金額', code: 'type', value: '12.000', suggestion: '12000' }],
  });
});
