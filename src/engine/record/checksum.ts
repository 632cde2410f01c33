import { hex } from '../text/strings';

// Copying into aligned memory costs less than reading unaligned words does.
const scratchWords = new Int32Array(1 << 12);
const scratchBytes = new Uint8Array(scratchWords.buffer);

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
    while (bytes.length - i >= 16) {
      const length = Math.min(scratchBytes.length, (bytes.length - i) & ~15);
      scratchBytes.set(bytes.subarray(i, (i += length)));
      this.addWords(length >> 2);
    }
    while (i < bytes.length) this.addByte(bytes[i++]);
  }

  /** `<length>:<16 hex digits>`. A last partial word is padded with zeros. */
  toString(): string {
    const padded = this.length % 4 !== 0;
    const sum = this.sum + this.partialWord;
    return `${this.length}:${hex(sum >>> 0, 8)}${hex((this.sumOfSums + (padded ? sum : 0)) >>> 0, 8)}`;
  }

  /** Adds `count` words of the scratch buffer, a multiple of four. */
  private addWords(count: number): void {
    const words = scratchWords;
    let sum = this.sum | 0;
    let sumOfSums = this.sumOfSums | 0;
    for (let i = 0; i < count; i += 4) {
      const first = (sum + words[i]) | 0;
      const second = (first + words[i + 1]) | 0;
      const third = (second + words[i + 2]) | 0;
      sum = (third + words[i + 3]) | 0;
      sumOfSums = (sumOfSums + first + second + third + sum) | 0;
    }
    this.sum = sum;
    this.sumOfSums = sumOfSums;
    this.length += count * 4;
  }

  private addByte(byte: number): void {
    this.partialWord |= byte << ((this.length % 4) * 8);
    if (++this.length % 4 !== 0) return;
    this.sum = (this.sum + this.partialWord) | 0;
    this.sumOfSums = (this.sumOfSums + this.sum) | 0;
    this.partialWord = 0;
  }
}
