/** GB18030: a two-byte table, and four-byte codes that count through the rest of Unicode. */
import { isHighSurrogate } from '../text/strings';
import type { Codec, EncodingInfo } from './codec';
import { codeLengthsOf, MultiByteDecoder } from './multi-byte';
import { isScalarValue, joinSurrogates, putSurrogatePair } from './scalars';
import { statelessCodec } from './stateless';
import { expandTable, unpack, type CodeTable, type ExpandedTable } from './table';

/** Four-byte codes are numbered from 0 at 81 30 81 30. This many of them are in the BMP. */
const BMP_ORDINALS = 39420;
/** From 90 30 81 30 on, they follow U+10000 to U+10FFFF in order. */
const SUPPLEMENTARY_OFFSET = 189000 - 0x10000;

export function createGb18030Codec(info: EncodingInfo, table: CodeTable): Codec {
  const expanded = expandTable(table);
  const { single, double, codes } = expanded;
  const codeLengths = codeLengthsOf(table);
  const unitByOrdinal = new Uint16Array(BMP_ORDINALS);
  const ordinalByUnit = new Uint16Array(0x10000);
  unpack(table.fourByte ?? '', (ordinal, unit) => {
    unitByOrdinal[ordinal] = unit;
    ordinalByUnit[unit] = ordinal;
  });
  const createDecoder = (): Gb18030Decoder => new Gb18030Decoder(expanded, codeLengths, unitByOrdinal);
  const codec = statelessCodec(info, isScalarValue, createDecoder, (units, start, end, out, at) => {
    for (let i = start; i < end; i++) {
      const unit = units[i];
      if (unit < 0x80) {
        out[at++] = unit;
      } else if (codes[unit] !== 0) {
        out[at++] = codes[unit] >> 8;
        out[at++] = codes[unit];
      } else {
        const ordinal = isHighSurrogate(unit)
          ? joinSurrogates(unit, units[++i]) + SUPPLEMENTARY_OFFSET
          : ordinalByUnit[unit];
        out[at++] = 0x81 + ((ordinal / 12600) | 0);
        out[at++] = 0x30 + (((ordinal / 1260) | 0) % 10);
        out[at++] = 0x81 + (((ordinal / 10) | 0) % 126);
        out[at++] = 0x30 + (ordinal % 10);
      }
    }
    return at;
  });
  return { ...codec, directTables: { single, double } };
}

function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

function isLead(byte: number): boolean {
  return byte >= 0x81 && byte <= 0xfe;
}

class Gb18030Decoder extends MultiByteDecoder {
  constructor(
    table: ExpandedTable,
    codeLengths: Uint8Array,
    private readonly unitByOrdinal: Uint16Array,
  ) {
    super(table, codeLengths);
  }

  protected override readRareCode(bytes: Uint8Array, at: number, end: number, last: boolean): number {
    const beginsFourBytes = at + 1 < end && isLead(bytes[at]) && isDigit(bytes[at + 1]);
    if (beginsFourBytes && at + 4 > end && !last) return 0;
    if (!beginsFourBytes || at + 4 > end || !isLead(bytes[at + 2]) || !isDigit(bytes[at + 3])) {
      return super.readRareCode(bytes, at, end, last);
    }
    const ordinal =
      (bytes[at] - 0x81) * 12600 +
      (bytes[at + 1] - 0x30) * 1260 +
      (bytes[at + 2] - 0x81) * 10 +
      (bytes[at + 3] - 0x30);
    const codePoint = ordinal - SUPPLEMENTARY_OFFSET;
    if (ordinal < BMP_ORDINALS) this.units[this.written++] = this.unitByOrdinal[ordinal];
    else if (codePoint < 0x10000 || codePoint > 0x10ffff)
      this.written = this.reject(bytes, at, 4, this.written);
    else this.written = putSurrogatePair(this.units, this.written, codePoint);
    return 4;
  }
}
