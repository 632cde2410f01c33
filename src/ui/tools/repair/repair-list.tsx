import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Repair } from '../../../engine/tools/repair/repair';
import { describeSteps } from '../../../locales/repair-steps';
import type { RepairPreview } from '../../../workers/features/repair';
import { NothingChip, VisibleText } from '../../components/glyph';
import { Icon } from '../../components/icon';
import { t } from '../../state/language';
import './repair.css';

/** Garbled text is long and has to wrap, so the rows come in pages, and not in a table of equal rows. */
const PAGE_ROWS = 50;

function Row({ repair }: { repair: Repair }): JSX.Element {
  const { line, column, field, before, after, losses } = repair;
  return (
    <li>
      <p class="repair-about">
        <strong>{t('place', { line, column, field })}</strong>
        {losses > 0 && (
          <span class="badge warning">
            <Icon name="warning" /> {t('repair.inPart')}
          </span>
        )}
        <span class="muted">{describeSteps(repair, t)}</span>
      </p>
      <dl>
        <dt>{t('repair.before')}</dt>
        <dd>
          <VisibleText text={before} />
        </dd>
        <dt>{t('repair.after')}</dt>
        <dd class="repair-after">{after === '' ? <NothingChip /> : <VisibleText text={after} />}</dd>
      </dl>
    </li>
  );
}

export function RepairList({ preview }: { preview: RepairPreview }): JSX.Element {
  const [onlyPartial, setOnlyPartial] = useState(false);
  const [length, setLength] = useState(PAGE_ROWS);
  useEffect(() => setLength(PAGE_ROWS), [preview, onlyPartial]);
  const { report } = preview;
  const isFiltered = onlyPartial && report.partial > 0;
  const [repairs, count] = isFiltered
    ? [preview.partial, report.partial]
    : [preview.repairs, report.repaired];
  const shown = repairs.slice(0, length);
  return (
    <div class="stack tight">
      {report.partial > 0 && report.partial < report.repaired && (
        <label class="row">
          <input type="checkbox" checked={onlyPartial} onChange={() => setOnlyPartial(!onlyPartial)} />
          {t('repair.onlyPartial')}
        </label>
      )}
      <ol class="repair-list" aria-label={t('repair.list')} tabIndex={0}>
        {shown.map((repair) => (
          <Row key={`${repair.line}:${repair.column}`} repair={repair} />
        ))}
      </ol>
      {shown.length < count && (
        <div class="row spread">
          <p class="muted">{t('repair.shown', { shown: shown.length, count })}</p>
          {shown.length < repairs.length && (
            <button type="button" class="small" onClick={() => setLength(length * 2)}>
              {t('repair.more')}
            </button>
          )}
        </div>
      )}
    </div>
  );
}
