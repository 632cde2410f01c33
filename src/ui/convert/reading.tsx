import type { JSX } from 'preact';
import type { Report } from '../../engine/record/report';
import { Disagreement } from '../detect/encoding-question';
import { encodingLabel, optionalText, t } from '../state/language';
import { ExcerptLine } from './excerpt-line';
import { headJob, previewJob } from './session';

function facts({ input, lines, format, delimiter }: Report): string[] {
  const newlines = Object.entries(input.newlines).filter(([, count]) => count > 0);
  return [
    t('reading.chosen', { encoding: encodingLabel(input.encoding) }),
    input.bom ? t('reading.bom') : '',
    t('reading.lines', { count: lines }),
    newlines.length > 0
      ? t('reading.newlines', { styles: newlines.map(([name]) => name.toUpperCase()) })
      : '',
    delimiter
      ? t('reading.delimiter', { delimiter: delimiter === '\t' ? 'TAB' : delimiter })
      : (optionalText(`option.format.${format}`) ?? format),
  ].filter(Boolean);
}

/** The first lines as they are read, and what the whole file turned out to be. */
export function Reading(): JSX.Element {
  const excerpts = headJob.value;
  const report = previewJob.value?.report;
  const unreadable = headJob.state.value.status === 'failed';
  return (
    <div class="field">
      <h3 id="head-title">{t('reading.title')}</h3>
      <div class="head-lines" role="group" aria-labelledby="head-title" tabIndex={0}>
        {excerpts?.map((excerpt, index) => (
          <div key={index}>
            <span class="line-number">{excerpt.line}</span>
            <ExcerptLine excerpt={excerpt} side="before" />
          </div>
        ))}
        {excerpts?.length === 0 && <p class="muted">{t('reading.empty')}</p>}
        {unreadable && <p class="muted">{t('reading.failed')}</p>}
      </div>
      <p class="muted">{report ? facts(report).join(' · ') : t('reading.hint')}</p>
      <Disagreement />
    </div>
  );
}
