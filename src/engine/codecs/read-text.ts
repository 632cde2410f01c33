import type { Codec } from './codec';
import { Position } from '../text/position';
import { type Progress, readChunks, type Source } from '../io';
import { ProblemError } from '../problems/problem';
import { unitsToString } from '../text/strings';

/** A source's text in pieces, without its leading BOMs. Invalid bytes come as lone surrogates. */
export async function* readText(
  source: Source,
  codec: Codec,
  progress: Progress = {},
): AsyncGenerator<string> {
  const decoder = codec.createDecoder();
  let atStart = true;
  for await (const chunk of readChunks(source, progress)) {
    let text = unitsToString(decoder.decode(chunk, false));
    if (atStart) text = text.replace(/^\ufeff+/, '');
    if (text === '') continue;
    atStart = false;
    yield text;
  }
  yield unitsToString(decoder.decode(new Uint8Array(0), true));
}

/** Like `readText`, but an invalid byte is an error. */
export async function* readValidText(
  source: Source,
  codec: Codec,
  progress: Progress,
): AsyncGenerator<string> {
  const position = new Position();
  for await (const text of readText(source, codec, progress)) {
    const invalid = text.search(/\p{Cs}/u);
    position.advance(invalid < 0 ? text : text.slice(0, invalid));
    if (invalid < 0) yield text;
    else
      throw new ProblemError({
        code: 'not-in-encoding',
        encoding: codec.info.name,
        line: position.line,
        column: position.column,
      });
  }
}
