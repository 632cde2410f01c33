import { type Codec, type Encoder, type EncodingInfo, MAX_BYTES_PER_UNIT } from '../codecs/codec';
import type { ByteSink } from '../io';
import { isHighSurrogate, isInvalidByte, stringToUnits } from '../text/strings';
import { NO_WORD, UnitWords, UNLEARNT } from './unit-words';

const FIRST_CAPACITY = 1 << 14;
/** Small enough to stay in the processor's cache between being written and being handed on. */
const FLUSH_AT = 1 << 16;
/** A run this long goes to the sink as it is, without a copy. */
const WORTH_A_CALL = 1 << 15;

/** How many bytes a field's text takes in an encoding, shift bytes included. */
export function createRuler(codec: Codec): (text: string) => number {
  const encoder = codec.createEncoder();
  let units = new Uint16Array(0);
  let bytes = new Uint8Array(0);
  const measure = (text: string): number => {
    if (text.length > units.length) {
      units = new Uint16Array(2 * text.length);
      bytes = new Uint8Array((units.length + 2) * MAX_BYTES_PER_UNIT);
    }
    for (let i = 0; i < text.length; i++) {
      const unit = (units[i] = text.charCodeAt(i));
      if (isInvalidByte(unit) && !isHighSurrogate(text.charCodeAt(i - 1)))
        return text.split(/[\udc00-\udcff]/u).reduce((sum, part) => sum + measure(part) + 1, -1);
    }
    return text === '' ? 0 : encoder.finish(bytes, encoder.encode(units, 0, text.length, bytes, 0));
  };
  // What an encoding writes once at the start of a file belongs to no field.
  measure(' ');
  const table = UnitWords.of(codec);
  const { words } = table;
  return (text) => {
    let sum = 0;
    for (let i = 0, { length } = text; i < length; i++) {
      const unit = text.charCodeAt(i);
      let word = words[unit];
      if (word >= NO_WORD && (word = table.learn(unit)) === NO_WORD) return measure(text);
      sum += (word >> 24) & 3;
    }
    return sum;
  };
}

/** Encodes text into a buffer, and hands the buffer to a sink whenever it is full. */
export class Output {
  private bytes = new Uint8Array(FIRST_CAPACITY);
  private view = new DataView(this.bytes.buffer);
  private length = 0;
  private flushed = 0;
  private readonly encoder: Encoder;
  private readonly table: UnitWords;

  constructor(
    codec: Codec,
    private readonly sink: ByteSink,
  ) {
    this.encoder = codec.createEncoder();
    this.table = UnitWords.of(codec);
  }

  /** How many bytes were written in all. */
  get offset(): number {
    return this.flushed + this.length;
  }

  private reserve(count: number): void {
    if (this.length >= FLUSH_AT) this.flush();
    if (this.length + count > this.bytes.length) this.grow(count);
  }

  private grow(count: number): void {
    const larger = new Uint8Array(Math.max(this.length + count, this.bytes.length * 2));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  /**
   * Writes a short text without the encoder, and `lead` before it unless that is -1. Gives the text's size, or -1 with
   * nothing written if it has the unit `stop` or a unit with one of the `refused` marks.
   */
  writeWords(text: string, refused: number, stop: number, lead: number): number {
    const { length } = text;
    this.reserve(3 * length + 4);
    const { view, table } = this;
    const { words } = table;
    let at = this.length;
    if (lead >= 0) {
      const word = table.learn(lead);
      if (word === NO_WORD) return -1;
      view.setInt32(at, word, true);
      at += (word >> 24) & 3;
    }
    const start = at;
    const marks = refused | NO_WORD | UNLEARNT;
    for (let i = 0; i < length; i++) {
      const unit = text.charCodeAt(i);
      let word = words[unit];
      if (unit === stop || ((word & marks) !== 0 && ((word = table.learn(unit)) & marks) !== 0)) return -1;
      view.setInt32(at, word, true);
      at = (at + ((word >> 24) & 3)) | 0;
    }
    this.length = at;
    return at - start;
  }

  writeUnits(units: Uint16Array, start: number, end: number): void {
    this.reserve((end - start + 1) * MAX_BYTES_PER_UNIT);
    this.length = this.encoder.encode(units, start, end, this.bytes, this.length);
  }

  /** A lone surrogate that marks a byte is written as that byte. */
  writeText(text: string): void {
    for (const part of text.split(/([\udc00-\udcff]+)/u)) {
      const units = stringToUnits(part);
      if (isInvalidByte(units[0])) this.writeBytes(new Uint8Array(units));
      else if (part !== '') this.writeUnits(units, 0, units.length);
    }
  }

  writeBom(info: EncodingInfo): void {
    this.writeBytes(Uint8Array.from(info.bom ?? []));
  }

  /** Writes bytes as they are, outside any shift state. */
  writeBytes(bytes: Uint8Array): void {
    this.endShift();
    if (bytes.length >= WORTH_A_CALL) {
      this.flush();
      return this.handOn(bytes);
    }
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** An offset at which the text so far ends and the next begins. */
  boundary(): number {
    if (this.encoder.sharesBytes) this.endShift();
    return this.offset;
  }

  endShift(): void {
    this.reserve(MAX_BYTES_PER_UNIT);
    this.length = this.encoder.finish(this.bytes, this.length);
  }

  flush(): void {
    if (this.length > 0) this.handOn(this.bytes.subarray(0, this.length));
    this.length = 0;
  }

  private handOn(bytes: Uint8Array): void {
    this.sink(bytes);
    this.flushed += bytes.length;
  }
}
