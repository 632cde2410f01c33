// The package's public entry. Programs depend on every name here, so it only ever grows.
import { convertBytes, streamTransformer } from './convert';
import { describeFailure } from './failure';
// The declarations keep this path, and a program that resolves modules as Node does needs its extension.
import type { Finding, Input, Options, Result, StreamOptions } from './types.js';

export type { Change, Finding, Options, Result, Rule, StreamOptions, Warning } from './types.js';

/** `code` is the one that the command line's `--json` gives. The message is English. */
export class MojimoriError extends Error {
  override readonly name = 'MojimoriError';
  readonly code: string;
  /** What the data must have settled before it is written, if that is why it failed: the first 100,000. */
  readonly findings: readonly Finding[];

  constructor(code: string, message: string, findings: readonly Finding[] = []) {
    super(message);
    this.code = code;
    this.findings = findings;
  }
}

function rethrow(error: unknown): never {
  const failure = describeFailure(error);
  throw failure ? new MojimoriError(failure.code, failure.message, failure.findings) : error;
}

/** Converts bytes that are all in memory. Rejects with a `MojimoriError`. */
export function convert(input: Input, options: Options = {}): Promise<Result> {
  return convertBytes(input, options).catch(rethrow);
}

/** Converts a stream with flat memory. Its output is complete only if it ends without an error. */
export function createConvertStream(options: StreamOptions): TransformStream<Input, Uint8Array> {
  const { transform, flush } = streamTransformer(options);
  return new TransformStream({
    transform: (chunk, controller) => transform(chunk, controller).catch(rethrow),
    flush: (controller) => flush(controller).catch(rethrow),
  });
}
