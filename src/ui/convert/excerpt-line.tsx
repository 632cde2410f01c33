import type { JSX } from 'preact';
import type { Change, Excerpt } from '../../engine/record/report';
import { needsAttention } from '../../engine/text/edits';
import { formatCodes } from '../../engine/text/strings';
import { NothingChip, VisibleText } from '../components/glyph';
import './changes.css';

interface ExcerptLineProps {
  excerpt: Excerpt;
  side: 'before' | 'after';
  current?: Change;
  /** How many characters of unchanged text to keep on each side of a change. All, if not given. */
  context?: number;
}

function nearChanges(text: string, context: number, afterChange: boolean, beforeChange: boolean): string {
  const characters = [...text];
  const head = afterChange ? context : 0;
  const tail = beforeChange ? context : 0;
  if (characters.length <= head + tail + 1) return text;
  return `${characters.slice(0, head).join('')}…${characters.slice(characters.length - tail).join('')}`;
}

/** One side of an excerpt, with its changes marked. */
export function ExcerptLine({ excerpt: { parts }, side, current, context }: ExcerptLineProps): JSX.Element {
  return (
    <span class="excerpt">
      {parts.map((part, index) => {
        if (typeof part === 'string') {
          const text = context ? nearChanges(part, context, index > 0, index < parts.length - 1) : part;
          return <VisibleText key={index} text={text} />;
        }
        return (
          <mark
            key={index}
            class={needsAttention(part.kind) ? 'attention' : undefined}
            aria-current={part === current ? 'true' : undefined}
            title={`${formatCodes(part.before)} → ${formatCodes(part.after)}`}
          >
            {part[side] ? <VisibleText text={part[side]} spaces /> : side === 'after' && <NothingChip />}
          </mark>
        );
      })}
    </span>
  );
}
