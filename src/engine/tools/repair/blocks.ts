/** Cuts text into the blocks that are judged together. The cuts do not depend on how the text arrives. */
import { isHighSurrogate } from '../../text/strings';

export const BLOCK_UNITS = 1 << 16;

export interface Block {
  text: string;
  /** Whether it starts and ends where lines do. */
  hasWholeLines: boolean;
  /** Whether it starts or ends within a word that is longer than a block, so that codes may be cut. */
  isCutAnywhere: boolean;
}

/** Where to cut, from the best to the worst. No byte below 40 is ever part of a longer code. */
const CUTS = [/\n|\r(?=[^\n])/, /["\t,;]/, /[ ->]/].map(({ source }) => new RegExp(`^[^]*(?:${source})`));

export async function* blocksOf(pieces: AsyncIterable<string> | Iterable<string>): AsyncGenerator<Block> {
  let text = '';
  let lastCut = 0;
  const take = (length: number, cut: number): Block => {
    const worst = Math.max(lastCut, cut);
    const block = {
      text: text.slice(0, length),
      hasWholeLines: worst === 0,
      isCutAnywhere: worst === CUTS.length,
    };
    text = text.slice(length);
    lastCut = cut;
    return block;
  };
  const cutOf = (window: string): [length: number, cut: number] => {
    for (const [cut, pattern] of CUTS.entries()) {
      const match = pattern.exec(window);
      if (match) return [match[0].length, cut];
    }
    return [BLOCK_UNITS - (isHighSurrogate(window.charCodeAt(BLOCK_UNITS - 1)) ? 1 : 0), CUTS.length];
  };
  for await (const piece of pieces) {
    text += piece;
    while (text.length > BLOCK_UNITS) yield take(...cutOf(text.slice(0, BLOCK_UNITS)));
  }
  if (text !== '') yield take(text.length, 0);
}
