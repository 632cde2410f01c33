import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useFileDrop } from '../components/file-drop';
import { GUIDE_PAGES, type GuidePageId } from '../components/guide-link';
import { Notice } from '../components/notice';
import { takeFiles } from '../convert/take-files';
import { inputFile } from '../detect/open-file';
import { language, t } from '../state/language';
import { route } from '../state/route';
import type { GuidePage } from './page';
import '../tools/tools.css';
import './guide.css';
import { practiseOn } from './practice';

// tools/guide-pages.ts turns each into a module.
const PAGES = import.meta.glob<GuidePage>(['../../../docs/guide/*/*.md', '!**/README.md'], {
  import: 'default',
});

/** She goes back and forth between the steps and the Convert screen, so `#/guide` keeps her place. */
let lastRead = GUIDE_PAGES[0];

async function openSample({ name, text }: NonNullable<GuidePage['sample']>): Promise<void> {
  if (await practiseOn(new File([text], name))) location.hash = '#/convert';
}

/** Each page starts with "drop the file", and she may well do so right here. */
function takeDrop(files: File[], transfer?: DataTransfer): void {
  location.hash = '#/convert';
  takeFiles(files, transfer);
}

function Picture({ alt, source }: NonNullable<GuidePage['picture']>): JSX.Element {
  const [isLarge, setLarge] = useState(false);
  return (
    <figure class={isLarge ? 'large' : undefined}>
      <button type="button" aria-pressed={isLarge} onClick={() => setLarge(!isLarge)}>
        <img src={source} alt={t('guide.enlarge')} />
      </button>
      <figcaption class="muted">{alt}</figcaption>
    </figure>
  );
}

function Article({ id, lang }: { id: GuidePageId; lang: string }): JSX.Element | null {
  const [page, setPage] = useState<GuidePage | 'unavailable'>();
  useEffect(() => {
    PAGES[`../../../docs/guide/${lang}/${id}.md`]().then(setPage, () => setPage('unavailable'));
    scrollTo(0, 0);
  }, [id, lang]);
  if (page === 'unavailable') return <Notice tone="error">{t('app.screenUnavailable')}</Notice>;
  if (!page) return null;
  const { title, lead, body, sample, picture } = page;
  // The HTML is made from our own pages in the build, and holds nothing of hers.
  return (
    <article class="card guide-page" lang={lang}>
      <div class="stack tight">
        <h1>{title}</h1>
        <div dangerouslySetInnerHTML={{ __html: lead }} />
        {sample && (
          <div class="row">
            <button type="button" class="primary" onClick={() => void openSample(sample)}>
              {sample.label}
            </button>
            <span class="muted">{t('guide.sample.hint')}</span>
          </div>
        )}
        <div class="guide-text" dangerouslySetInnerHTML={{ __html: body }} />
      </div>
      {picture && <Picture {...picture} />}
    </article>
  );
}

export function GuideScreen(): JSX.Element {
  useFileDrop(takeDrop);
  const current = (lastRead = GUIDE_PAGES.find((id) => id === route.value[1]) ?? lastRead);
  const lang = language().split('-')[0] === 'ja' ? 'ja' : 'en';
  return (
    <div class="stack tight">
      <div class="row spread">
        <nav class="tool-links" aria-label={t('guide.contents')}>
          {GUIDE_PAGES.map((id) => (
            <a key={id} href={`#/guide/${id}`} aria-current={id === current ? 'page' : undefined}>
              <strong>{t(`guide.page.${id}`)}</strong>
            </a>
          ))}
        </nav>
        {inputFile.value && (
          <a class="guide-back" href="#/convert">
            {t('guide.back', { name: inputFile.value.name })}
          </a>
        )}
      </div>
      <Article key={`${lang}/${current}`} id={current} lang={lang} />
    </div>
  );
}
