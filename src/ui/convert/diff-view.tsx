import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Excerpt } from '../../engine/record/report';
import { formatCodes } from '../../engine/text/strings';
import type { Preview } from '../../workers/features/convert';
import { Icon } from '../components/icon';
import { type Column, VirtualTable } from '../components/virtual-table';
import { formatNumber, t } from '../state/language';
import { countLogRows, describePlace } from './change-columns';
import { ExcerptLine } from './excerpt-line';

const CONTEXT_CHARACTERS = 10;
const ROW_HEIGHT = 72;
const MAX_CODES_SHOWN = 6;

export function DiffView({ preview: { report, excerpts } }: { preview: Preview }): JSX.Element {
  const stops = useMemo(
    () =>
      excerpts.flatMap(({ parts }, row) =>
        parts.flatMap((change) => (typeof change === 'string' ? [] : [{ row, change }])),
      ),
    [excerpts],
  );
  const [position, setPosition] = useState(0);
  const stop = stops.at(position);
  const move = (step: number): void => setPosition((position + step + stops.length) % stops.length);
  const total = countLogRows(report);

  // The table brings the row into view. A long line also has to be scrolled sideways.
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const table = frame.current!.firstElementChild!;
    const mark = table.querySelector<HTMLElement>('mark[aria-current]');
    if (!mark) return;
    const inFirstView = mark.offsetLeft + mark.offsetWidth <= table.clientWidth;
    table.scrollLeft = inFirstView ? 0 : mark.offsetLeft - table.clientWidth / 2;
  }, [position]);

  const columns: Column<Excerpt>[] = [
    { title: t('column.line'), width: 80, numeric: true, cell: ({ line }) => formatNumber(line) },
    {
      title: t('view.diff'),
      width: 200,
      grow: true,
      cell: (excerpt) =>
        (['before', 'after'] as const).map((side) => (
          <p key={side} class="diff-line">
            <span class="muted">{t(`column.${side}`)}</span>
            <ExcerptLine excerpt={excerpt} side={side} current={stop?.change} context={CONTEXT_CHARACTERS} />
          </p>
        )),
    },
  ];
  return (
    <>
      <div class="row">
        <button type="button" class="small" disabled={!stop} onClick={() => move(-1)}>
          <Icon name="up" /> {t('diff.previous')}
        </button>
        <button type="button" class="small" disabled={!stop} onClick={() => move(1)}>
          <Icon name="down" /> {t('diff.next')}
        </button>
        <p class="muted" role="status">
          {stop &&
            [
              t('diff.position', { position: position + 1, count: stops.length }),
              describePlace(stop.change),
              formatCodes([...stop.change.before].slice(0, MAX_CODES_SHOWN).join('')),
              t(`kind.${stop.change.kind}`),
            ]
              .filter(Boolean)
              .join(' · ')}
        </p>
      </div>
      {stops.length < total && <p class="muted">{t('log.capped', { shown: stops.length, count: total })}</p>}
      <div ref={frame}>
        <VirtualTable
          wide
          label={t('view.diff')}
          rows={excerpts}
          columns={columns}
          rowHeight={ROW_HEIGHT}
          current={stop?.row}
        />
      </div>
    </>
  );
}
