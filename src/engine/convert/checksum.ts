import { hex } from '../text';

/**
 * Ties a log to its output: Fletcher's two sums, modulo 2^32, over little-endian 32-bit words. It
 * catches a mix-up or an edit, not a forgery, and costs far less than the conversion does.
 */
export class Checksum {
  private length = 0;
  private sum = 0;
  private sumOfSums = 0;
  private partialWord = 0;

  update(bytes: Uint8Array): void {
    let i = 0;
    while (i < bytes.length && this.length % 4 !== 0) this.addByte(bytes[i++]);
    const words = (bytes.length - i) >>> 2;
    this.addWords(new DataView(bytes.buffer, bytes.byteOffset + i, words * 4));
    for (i += words * 4; i < bytes.length; i++) this.addByte(bytes[i]);
  }

  /** `<length>:<16 hex digits>`. A last partial word is padded with zeros. */
  toString(): string {
    const padded = this.length % 4 !== 0;
    const sum = this.sum + this.partialWord;
    return `${this.length}:${hex(sum >>> 0, 8)}${hex((this.sumOfSums + (padded ? sum : 0)) >>> 0, 8)}`;
  }

  private addWords(view: DataView): void {
    let sum = this.sum | 0;
    let sumOfSums = this.sumOfSums | 0;
    const end = view.byteLength;
    for (let i = 0; i < end; i += 4) {
      sum = (sum + view.getInt32(i, true)) | 0;
      sumOfSums = (sumOfSums + sum) | 0;
    }
    this.sum = sum;
    this.sumOfSums = sumOfSums;
    this.length += end;
  }

  private addByte(byte: number): void {
    this.partialWord |= byte << ((this.length % 4) * 8);
    if (++this.length % 4 !== 0) return;
    this.sum = (this.sum + this.partialWord) | 0;
    this.sumOfSums = (this.sumOfSums + this.sum) | 0;
    this.partialWord = 0;
  }
}
