import type { Codec } from '../../codecs/codec';
import { loadCodec } from '../../codecs/load';
import type { ConvertOptions } from '../../options';
import { Position } from '../../text/position';
import { MAX_VALUE_BYTES, valueTooLong } from '../../replace/stages';
import { readValidText } from '../../codecs/read-text';
import { chooseInputEncoding } from '../../detect/input-encoding';
import { type ByteSink, type Progress, readChunks, type Source } from '../../io';
import { ProblemError } from '../../problems/problem';
import { unitsToString } from '../../text/strings';
import { TextWriter } from '../text-writer';
import { type EscapeKind, wrapsBytes } from './kinds';
import { mime } from './mime';
import { RADIX_SCHEMES } from './radix';
import { fromBinaryString, type Scheme, type Step, toBinaryString } from './step';
import { TEXTUAL_SCHEMES } from './textual';
import { TRANSFER_SCHEMES } from './transfer';

const SCHEMES: Record<EscapeKind, Scheme> = {
  ...RADIX_SCHEMES,
  ...TRANSFER_SCHEMES,
  mime,
  ...TEXTUAL_SCHEMES,
};
const SHOWN_UNITS = 12;

export interface EscapeSettings {
  direction: 'encode' | 'decode';
  kind: EscapeKind;
  /** The encoding of the bytes inside the escapes. */
  charset: string;
  /** Those bytes are the file's own. */
  binary: boolean;
  mimeForm: 'b' | 'q';
  options: Pick<ConvertOptions, 'inputEncoding' | 'outputEncoding' | 'bom' | 'ebcdicNewline'>;
}

export interface EscapeJob extends EscapeSettings, Progress {
  source: Source;
  output: ByteSink;
}

/** Encodes or decodes one file as a stream. */
export async function runEscapes(job: EscapeJob): Promise<void> {
  const { source, direction, kind, binary, options } = job;
  if (binary && !wrapsBytes(kind))
    throw new ProblemError({ code: 'options-conflict', first: 'binary', second: kind });
  const charset = await loadCodec(job.charset, options);
  const step = SCHEMES[kind][direction]({ charset, binary, fileName: source.name, mimeForm: job.mimeForm });
  const inputText = async (): Promise<AsyncIterable<string>> => {
    const { name } = await chooseInputEncoding(source, options.inputEncoding, { signal: job.signal });
    return readValidText(source, await loadCodec(name, options), job);
  };

  let pieces: AsyncIterable<string>;
  if (direction === 'encode') {
    pieces = stepThrough(binary ? fileBytes(job) : inCharset(await inputText(), job), step, kind);
  } else {
    pieces = stepThrough(await inputText(), step, kind);
    if (binary) {
      for await (const piece of pieces) job.output(fromBinaryString(piece));
      return;
    }
    if (wrapsBytes(kind)) pieces = fromCharset(pieces, charset);
  }
  const writer = await TextWriter.open(options, job.output);
  for await (const piece of pieces) writer.write(piece);
  writer.end();
}

async function* fileBytes(job: EscapeJob): AsyncGenerator<string> {
  for await (const chunk of readChunks(job.source, job)) yield toBinaryString(chunk);
}

/** The text's bytes in the charset or, for a kind that wraps none, the text once the charset is known to hold it. */
async function* inCharset(
  pieces: AsyncIterable<string>,
  { kind, charset, options }: EscapeJob,
): AsyncGenerator<string> {
  let bytes = '';
  const keep: ByteSink = (part) => void (wrapsBytes(kind) && (bytes += toBinaryString(part)));
  const writer = await TextWriter.open({ ...options, outputEncoding: charset, bom: false }, keep);
  for await (const piece of pieces) {
    writer.write(piece);
    yield wrapsBytes(kind) ? bytes : piece;
    bytes = '';
  }
  writer.end();
  yield bytes;
}

async function* fromCharset(pieces: AsyncIterable<string>, charset: Codec): AsyncGenerator<string> {
  const decoder = charset.createDecoder();
  const decode = (piece: string, last: boolean): string => {
    const text = unitsToString(decoder.decode(fromBinaryString(piece), last));
    if (decoder.invalidCount === 0) return text;
    throw new ProblemError({
      code: 'escaped-bytes-invalid',
      charset: charset.info.name,
      offset: decoder.firstInvalidOffset,
    });
  };
  for await (const piece of pieces) yield decode(piece, false);
  yield decode('', true);
}

async function* stepThrough(
  pieces: AsyncIterable<string>,
  step: Step,
  kind: EscapeKind,
): AsyncGenerator<string> {
  const position = new Position();
  let waiting = '';
  const fail = (index: number): never => {
    position.advance(waiting.slice(0, index));
    const found = [...waiting.slice(index, index + 2 * SHOWN_UNITS).split(/[\r\n]/)[0]]
      .slice(0, SHOWN_UNITS)
      .join('');
    const { line, column } = position;
    throw new ProblemError(
      found === ''
        ? { code: 'escape-cut-short', kind, line, column }
        : { code: 'escape-malformed', kind, line, column, found },
    );
  };
  const advance = async (last: boolean): Promise<string> => {
    const { output, consumed } = await step(waiting, last, fail);
    position.advance(waiting.slice(0, consumed));
    waiting = waiting.slice(consumed);
    if (waiting.length > MAX_VALUE_BYTES) throw valueTooLong(position.line);
    return output;
  };
  for await (const piece of pieces) {
    waiting += piece;
    yield await advance(false);
  }
  yield await advance(true);
}
