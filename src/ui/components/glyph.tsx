import type { JSX } from 'preact';
import { formatCodePoint, formatCodes, isVariationSelector } from '../../engine/text/strings';
import { gaijiFont } from '../state/gaiji';
import { t } from '../state/language';
import { options } from '../state/settings';
import './glyph.css';

/** What a font draws as nothing, or as a box. Ordinary spaces count only where they are the subject. */
const UNSEEN = String.raw`\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{Default_Ignorable_Code_Point}\p{Noncharacter_Code_Point}\p{Z}`;
const UNSEEN_WITH_SPACES = new RegExp(`([${UNSEEN}])`, 'u');
const UNSEEN_WITHOUT_SPACES = new RegExp(`((?![ \\u3000])[${UNSEEN}])`, 'u');

const ABBREVIATIONS: Record<number, string> = {
  0x00: 'NUL',
  0x09: 'TAB',
  0x0a: 'LF',
  0x0d: 'CR',
  0x1a: 'SUB',
  0x1b: 'ESC',
  0x20: 'SP',
  0xa0: 'NBSP',
  0xad: 'SHY',
  0x200b: 'ZWSP',
  0x200c: 'ZWNJ',
  0x200d: 'ZWJ',
  0x200e: 'LRM',
  0x200f: 'RLM',
  0x2060: 'WJ',
  0xfeff: 'BOM',
};

function chipLabel(codePoint: number): string {
  if (codePoint === 0x3000) return t('glyph.wideSpace');
  if (isVariationSelector(codePoint))
    return `VS${codePoint > 0xffff ? codePoint - 0xe0100 + 17 : codePoint - 0xfe00 + 1}`;
  return ABBREVIATIONS[codePoint] ?? formatCodePoint(codePoint);
}

/** Whether `VisibleText` draws it as it is. */
export function isAllVisible(text: string): boolean {
  return !UNSEEN_WITHOUT_SPACES.test(text);
}

interface VisibleTextProps {
  text: string;
  spaces?: boolean;
  /** Says that its gaiji are the sender's. Other text may hold the receiver's, which the sender's font would draw wrongly. */
  isInput?: boolean;
}

/** A user's text, with invisible characters and invalid bytes as labelled chips. Gaiji are drawn, given their font. */
export function VisibleText({ text, spaces = false, isInput = false }: VisibleTextProps): JSX.Element {
  const pieces = text.split(spaces ? UNSEEN_WITH_SPACES : UNSEEN_WITHOUT_SPACES);
  return (
    <span class="user-text" lang="ja" translate={false}>
      {pieces.map((piece, index) => {
        if (index % 2 === 0) return piece;
        const codePoint = piece.codePointAt(0)!;
        if (gaijiFont.value?.drawn.has(piece) && (isInput || options.value.outputGaiji === '')) {
          const label = t('gaiji.one', { code: formatCodePoint(codePoint) });
          return (
            <span class="gaiji-shape" role="img" aria-label={label} title={label}>
              {piece}
            </span>
          );
        }
        return (
          <>
            {/* The selector stays beside its base, so that the font draws the variant. */}
            {isVariationSelector(codePoint) && piece}
            <span class="chip" title={formatCodePoint(codePoint)}>
              {chipLabel(codePoint)}
            </span>
          </>
        );
      })}
    </span>
  );
}

/** Stands where text was removed, or where there was none. */
export function NothingChip(): JSX.Element {
  return <span class="chip">{t('glyph.nothing')}</span>;
}

/** A character or a short text, large, above its code points, since the font may lack the glyph. */
export function Glyph({ text }: { text: string }): JSX.Element {
  const codes = formatCodes(text);
  const isLong = [...text].length > 3;
  // Plain ASCII such as `[U+20BB7]` is legible in any font, and its codes would be noise.
  const showsCodes = !(isLong && /^[ -~]*$/.test(text));
  return (
    <span class={isLong ? 'glyph long' : 'glyph'} title={codes}>
      <span class="glyph-face">{text ? <VisibleText text={text} spaces /> : <NothingChip />}</span>
      {showsCodes && <code>{codes}</code>}
    </span>
  );
}
