import type { Codec } from './codecs/codec';
import { type Progress, readChunks, type Source } from './io';
import { unitsToString } from './text';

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
