import type { JSX } from 'preact';
import { VisibleText } from '../components/glyph';

/** Draws every piece of her text in the grid. */
export function CellText({ text }: { text: string }): JSX.Element {
  return <VisibleText text={text} />;
}
