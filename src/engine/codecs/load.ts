import type { Codec, EncodingInfo } from './codec';
import { createGb18030Codec } from './gb18030';
import { createIso2022JpCodec } from './iso-2022-jp';
import { createMultiByteCodec } from './multi-byte';
import { MIXED, requireInputEncoding } from './registry';
import { createIso2022KrCodec, createShiftedEbcdicCodec } from './shifted';
import { createSingleByteCodec } from './single-byte';
import type { CodeTable } from './table';
import { TABLE_LOADERS } from './tables/index.generated';
import { createUtf16Codec } from './utf-16';
import { createUtf32Codec } from './utf-32';
import { createUtf7Codec } from './utf-7';
import { createUtf8Codec } from './utf-8';

/** The encodings that need no table, by MIME name. */
const COMPUTED: Partial<Record<string, (info: EncodingInfo) => Codec>> = {
  'UTF-7': createUtf7Codec,
  'UTF-8': createUtf8Codec,
  'UTF-16LE': (info) => createUtf16Codec(info, true),
  'UTF-16BE': (info) => createUtf16Codec(info, false),
  'UTF-32LE': (info) => createUtf32Codec(info, true),
  'UTF-32BE': (info) => createUtf32Codec(info, false),
};

const FAMILIES: Record<CodeTable['family'], (info: EncodingInfo, table: CodeTable) => Codec> = {
  'single-byte': createSingleByteCodec,
  'multi-byte': createMultiByteCodec,
  gb18030: createGb18030Codec,
  'iso-2022-jp': createIso2022JpCodec,
  'iso-2022-kr': createIso2022KrCodec,
  'shifted-ebcdic': createShiftedEbcdicCodec,
};

const codecs = new Map<string, Promise<Codec>>();

export async function loadCodec(name: string, variant?: { ebcdicNewline: '0x25' | '0x15' }): Promise<Codec> {
  const info = requireInputEncoding(name);
  const swapsNewlines = info.group === 'ebcdic' && variant?.ebcdicNewline === '0x15';
  const key = `${info.name} ${swapsNewlines}`;
  let codec = codecs.get(key);
  if (!codec) {
    codec = createCodec(info, swapsNewlines);
    codecs.set(key, codec);
    // A table that could not be fetched is asked for again next time.
    codec.catch(() => codecs.delete(key));
  }
  return codec;
}

async function createCodec(info: EncodingInfo, swapsNewlines: boolean): Promise<Codec> {
  if (info === MIXED) {
    const { createMixedCodec } = await import('./mixed');
    return createMixedCodec(info, await loadCodec('utf-8'), await loadCodec('cp932'));
  }
  const computed = COMPUTED[info.mimeName];
  if (computed) return computed(info);
  const { table } = await TABLE_LOADERS[info.name]();
  return FAMILIES[table.family](info, { ...table, swapsNewlines });
}
