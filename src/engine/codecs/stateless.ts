import type { Codec, Decoder, Encoder, EncodingInfo } from './codec';

/** A codec without shift states. Its one encoder serves everybody. */
export function statelessCodec(
  info: EncodingInfo,
  holds: Codec['holds'],
  createDecoder: () => Decoder,
  encode: Encoder['encode'],
): Codec {
  const encoder: Encoder = { encode, finish: (_out, at) => at };
  return { info, holds, sequences: [], stateless: true, createDecoder, createEncoder: () => encoder };
}
