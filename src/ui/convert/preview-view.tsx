import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Preview } from '../../workers/features/convert';
import { Tabs } from '../components/tabs';
import { t } from '../state/language';
import { DiffView } from './diff-view';
import { LogView } from './log-view';
import { FindingsView } from './findings-view';
import { SummaryView } from './summary-view';

const VIEWS = { summary: SummaryView, diff: DiffView, log: LogView } satisfies Record<
  string,
  (props: { preview: Preview }) => JSX.Element
>;
type View = keyof typeof VIEWS;

const view = signal<View>('summary');

/** The tables of a preview. */
export function PreviewView({ preview }: { preview: Preview }): JSX.Element {
  const Content = VIEWS[view.value];
  return (
    <>
      {preview.report.findingCount > 0 && <FindingsView report={preview.report} />}
      {preview.changes.length > 0 && (
        <Tabs
          label={t('changes.views')}
          tabs={(Object.keys(VIEWS) as View[]).map((id) => ({ id, title: t(`view.${id}`) }))}
          selected={view.value}
          onSelect={(id) => (view.value = id)}
        >
          {/* The diff's current change belongs to one preview. The tables keep their place. */}
          <Content key={view.value === 'diff' ? preview : undefined} preview={preview} />
        </Tabs>
      )}
    </>
  );
}
