import type { JSX } from 'preact';
import { hasInvalidBytes, hex } from '../../../engine/text/strings';
import type { Cell, HexWindow, Span } from '../../../engine/tools/inspect/cells';
import { VisibleText } from '../../components/glyph';

interface HexRowProps {
  start: number;
  width: number;
  window: HexWindow | undefined;
  selected: Span | undefined;
  onSelect: (span: Span) => void;
}

/** Other control characters have no short name, and a code point does not fit under one byte. */
// eslint-disable-next-line no-control-regex
const UNNAMED_CONTROL = /^(?![\0\t\n\r\cZ\u{1b}])\p{Cc}$/u;

function faceOf({ text }: Cell): JSX.Element | string {
  if (text === '') return '⇄';
  if (hasInvalidBytes(text)) return '✕';
  return UNNAMED_CONTROL.test(text) ? '·' : <VisibleText text={text} spaces />;
}

/** Each character sits under the bytes that it came from. One that runs on from the row above shows "…". */
export function HexRow({ start, width, window, selected, onSelect }: HexRowProps): JSX.Element {
  const end = start + width;
  const cells = window?.cells.filter(({ offset, length }) => offset < end && offset + length > start) ?? [];
  const isSelected = (offset: number): boolean =>
    selected !== undefined && offset >= selected.offset && offset < selected.offset + selected.length;
  return (
    <div
      class="hex-row"
      style={{ gridTemplateColumns: `var(--offset-width) repeat(${width}, minmax(0, 1fr))` }}
    >
      <span class="hex-offset">{hex(start, 8)}</span>
      {cells.map((cell) => {
        const from = Math.max(start, cell.offset);
        const offsets = Array.from(
          { length: Math.min(end, cell.offset + cell.length) - from },
          (_, i) => from + i,
        );
        const byteAt = (offset: number): number | undefined => window!.bytes[offset - window!.start];
        return (
          <div
            key={cell.offset}
            class={hasInvalidBytes(cell.text) ? 'hex-cell invalid' : 'hex-cell'}
            style={{ gridColumn: `${from - start + 2} / span ${offsets.length}` }}
            onClick={() => onSelect({ offset: cell.offset, length: cell.length })}
          >
            <span class="hex-bytes">
              {offsets.map((offset) => {
                const [byte, Tag] = [byteAt(offset), isSelected(offset) ? 'mark' : 'span'] as const;
                return <Tag key={offset}>{byte === undefined ? '' : hex(byte, 2)}</Tag>;
              })}
            </span>
            <span class="hex-face">{cell.offset < start ? '…' : faceOf(cell)}</span>
          </div>
        );
      })}
    </div>
  );
}
