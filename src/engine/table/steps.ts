import type { ConvertOptions } from '../options';
import { cleanupEdits } from '../replace/cleanup';
import type { ChangeKind, EditedText } from '../text/edits';
import type { ColumnSpec } from '../text/table-spec';

/** Replaces all of the value, unless it is that already. */
export function replaceWhole(value: EditedText, after: string, kind: ChangeKind, reason: string): void {
  if (after !== value.text) value.apply([{ start: 0, end: value.text.length, after, kind, reason }]);
}

export function applyHandEdit(value: EditedText, after: string): void {
  replaceWhole(value, after, 'edit', 'by hand');
}

/** Where exports were joined, a row starts with the end mark of one or the BOM of the next. */
export function dropJoinMarks(value: EditedText): void {
  const first = value.text.charCodeAt(0);
  if (first !== 0xfeff && first !== 0x1a) return;
  let end = 1;
  while (value.text[end] === '\ufeff' || value.text[end] === '\x1a') end++;
  value.apply([{ start: 0, end, after: '', kind: 'cleanup', reason: 'mark between files' }]);
}

/** Other styles of line break in cells are layout. This one loses something, so it is a change. */
export function applyCellNewline(value: EditedText, { cellNewline }: ConvertOptions): void {
  if (cellNewline !== 'space') return;
  const breaks = [...value.text.matchAll(/\r\n?|\n/g)];
  value.apply(
    breaks.map(({ 0: found, index: start }) => ({
      ...{ start, end: start + found.length, after: ' ' },
      ...{ kind: 'format' as const, reason: 'line break' },
    })),
  );
}

const WIDTH_STEPS = { full: ['widen-kana', 'widen-ascii'], half: ['narrow-kana', 'narrow-ascii'] } as const;

export function applyWidth(value: EditedText, width: ColumnSpec['Width']): void {
  if (!width) return;
  const reason = `${width} width`;
  for (const step of WIDTH_STEPS[width])
    value.apply(
      cleanupEdits(step, value.text).map(({ start, end, after }) => ({
        start,
        end,
        after,
        kind: 'format',
        reason,
      })),
    );
}

/** Comes before the dictionary, which would write ¥ as a backslash, whose wide form is no yen sign. */
export function widenYen(value: EditedText): void {
  const signs = [...value.text.matchAll(/¥/g)];
  value.apply(
    signs.map(({ index: start }) => ({
      start,
      end: start + 1,
      after: '￥',
      kind: 'format',
      reason: 'full width',
    })),
  );
}
