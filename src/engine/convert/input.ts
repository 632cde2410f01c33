import type { Codec } from '../codecs/codec';
import { loadCodec } from '../codecs/load';
import { chooseInputEncoding } from '../detect/input-encoding';
import { detectLayout, formatOf, type Layout } from '../formats/layout';
import { type Progress, readHead, type Source } from '../io';
import type { Problem } from '../problems/problem';
import { unitsToString } from '../text';
import type { ConvertOptions } from './options';

const HEAD_BYTES = 1 << 16;

/** An input whose encoding and layout are settled. */
export interface TextInput {
  source: Source;
  codec: Codec;
  detected: boolean;
  layout: Layout;
  warnings: Problem[];
}

export async function openTextInput(
  source: Source,
  options: ConvertOptions,
  progress: Progress,
): Promise<TextInput> {
  const { name, detected, warnings } = await chooseInputEncoding(source, options.inputEncoding, progress);
  const codec = await loadCodec(name);
  const bytes =
    formatOf(source.name, options) === 'text' ? new Uint8Array(0) : await readHead(source, HEAD_BYTES);
  const head = unitsToString(codec.createDecoder().decode(bytes, false)).replace(/^\ufeff+/, '');
  return { source, codec, detected, layout: detectLayout(source.name, head, options), warnings };
}
