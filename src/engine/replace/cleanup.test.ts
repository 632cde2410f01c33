import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CLEANUP_STEPS } from '../options';
import { applyEdits } from '../text/edits';
import { cleanupEdits, cleanupReach, editsInContext } from './cleanup';

const cleaned = (step: Parameters<typeof cleanupEdits>[0], text: string) =>
  applyEdits(text, cleanupEdits(step, text));

it.each([
  ['large-kana', 'きょうこ ガッツ ｷｬｯｼｭ ヶゎ ㇰㇿ𛅧ー', 'きようこ ガツツ ｷﾔﾂｼﾕ ケわ クロンー'],
  ['narrow-ascii', '０３\u2212１\uff0d２\u301c\uff5eー', '03-1-2~~ー'],
  ['widen-kana', 'ﾜﾞｦﾞｳﾞﾜ', 'ワ゛ヲ゛ヴワ'],
  ['narrow-kana', 'ヷヺワ゛', 'ﾜﾞｦﾞﾜﾞ'],
  ['strip-controls', '\u200dA\u200b0\u20601\ufeff\u00ad山\u200c田\u200d\t', 'A01山田\t'],
] as const)('%s makes %j into %j', (step, text, expected) => expect(cleaned(step, text)).toBe(expected));

it.each(['👨\u200d👩', '❤\ufe0f\u200d🔥', 'می\u200cخواهم', 'क्\u200dष'])(
  'strip-controls keeps the joiner of %s',
  (text) => {
    expect(cleaned('strip-controls', text)).toBe(text);
  },
);

it.each(CLEANUP_STEPS)(
  '%s gives by its table what it gives in context, and only within its reach',
  (step) => {
    const unit = fc.oneof(
      fc.constantFrom(...' \t\u3000aeAＡΣσαカかｶﾜﾞﾟ\u3099\u0301\u200c\u200d\u1100\u1161가\u11a8ำ𛅧ß'),
      fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code)),
    );
    const { mayChange } = cleanupReach(step);
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 4 }), (text) => {
        const edits = editsInContext(step, text);
        expect(cleanupEdits(step, text)).toEqual(edits);
        if (edits.length > 0) expect(text.split('').some((one) => mayChange(one.charCodeAt(0)))).toBe(true);
      }),
      { numRuns: 1000 },
    );
  },
);
