import type { JSX } from 'preact';
import { t } from '../state/language';

/**
 * The guide's pages in their order, each with the codes of the problems and findings that it helps with.
 * A code that ends in a hyphen stands for all that start so.
 */
export const CODES_OF_PAGE = {
  excel: ['encoding-uncertain', 'looks-garbled', 'lost-zero', 'lost-digits'],
  import: ['cp932-would-keep', 'header-tie', 'totals-row', 'repeated-header'],
  bank: ['zengin-', 'not-zengin', 'not-bank-kana', 'no-own-name'],
  shipping: ['not-postal-code', 'street-too-long'],
  names: ['not-held', 'strict-fallback', 'replacement-not-held'],
  gaiji: ['gaiji', 'gaiji-', 'unknown-gaiji'],
  routine: ['settings-zip-', 'profile-dictionary-missing'],
  it: ['store-unavailable', 'store-full'],
};
export type GuidePageId = keyof typeof CODES_OF_PAGE;
export const GUIDE_PAGES = Object.keys(CODES_OF_PAGE) as GuidePageId[];

/** A link to the page that helps with a problem or a finding, if there is one. */
export function GuideLink({ code }: { code: string }): JSX.Element | null {
  const page = GUIDE_PAGES.find((id) =>
    CODES_OF_PAGE[id].some((one) => (one.endsWith('-') ? code.startsWith(one) : code === one)),
  );
  if (!page) return null;
  return (
    <a class="guide-link" href={`#/guide/${page}`}>
      {t('guide.link', { page: t(`guide.page.${page}`) })}
    </a>
  );
}
