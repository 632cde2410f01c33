import { ProblemError } from '../engine/problems/problem';

/** By tag, since `instanceof` fails for a value from another frame or a test runner's sandbox. */
function typeOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/** What a program passed, as bytes. Anything else would read as an empty input. */
export async function toBytes(input: unknown): Promise<Uint8Array> {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  const type = typeOf(input);
  if (type === 'ArrayBuffer' || type === 'SharedArrayBuffer') return new Uint8Array(input as ArrayBuffer);
  if (type === 'Blob' || type === 'File') return new Uint8Array(await (input as Blob).arrayBuffer());
  throw new ProblemError({ code: 'input-not-bytes', type });
}

export function nameOfFile(input: unknown): string | undefined {
  return typeOf(input) === 'File' ? (input as File).name : undefined;
}
