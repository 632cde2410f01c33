import type { JSX } from 'preact';
import { VisibleText } from '../components/glyph';

/** Draws every piece of her text in the grid. Text that `isWritten` may hold the receiver's gaiji. */
export function CellText({ text, isWritten = false }: { text: string; isWritten?: boolean }): JSX.Element {
  return <VisibleText text={text} isInput={!isWritten} />;
}
