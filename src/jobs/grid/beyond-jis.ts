import { loadCodec } from '../../engine/codecs/load';
import { decodeAll } from '../../engine/codecs/whole';

const MAX_NAMED_CHARACTERS = 12;
const NEC_SYMBOLS_LEAD = 0x87;
const FIRST_IBM_LEAD = 0xfa;

/** Notes the characters of a cp932 output that JIS X 0208 lacks, other than gaiji, as its bytes pass. */
export class BeyondJis {
  private readonly codes = new Set<number>();

  /** An output's pieces are whole codes. */
  readonly see = (bytes: Uint8Array): void => {
    const { codes } = this;
    for (let at = 0; at < bytes.length; at++) {
      const lead = bytes[at];
      if (lead < 0x81 || (lead >= 0xa0 && lead < 0xe0)) continue;
      at++;
      if (lead === NEC_SYMBOLS_LEAD || lead >= FIRST_IBM_LEAD) codes.add((lead << 8) | bytes[at]);
    }
  };

  /** The first few, in the order in which they came. */
  async characters(): Promise<string[]> {
    const codes = [...this.codes].slice(0, MAX_NAMED_CHARACTERS);
    if (codes.length === 0) return [];
    const codec = await loadCodec('cp932');
    return codes.map((code) => decodeAll(codec, Uint8Array.of(code >> 8, code)));
  }
}
