import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Checkbox } from '../../components/field';
import { useFileDrop } from '../../components/file-drop';
import { JobStatus } from '../../components/job-status';
import { Tabs } from '../../components/tabs';
import { t } from '../../state/language';
import { handoff } from '../handoff';
import { FileInput } from '../shared/file-input';
import { CharacterView } from './character-view';
import { HexSearch } from './hex-search';
import { HexView } from './hex-view';
import {
  allEncodings,
  allHashes,
  hexInput,
  input,
  inspectJob,
  readFile,
  readingJob,
  receive,
  view,
} from './session';
import { Summary } from './summary';
import './inspect.css';

const VIEWS = ['summary', 'bytes', 'character'] as const;

function FileView(): JSX.Element {
  const shown = hexInput.value;
  if (!input.file.value) return <p class="muted">{t('inspect.needsFile')}</p>;
  if (shown && view.value === 'bytes') {
    if (shown.file.size === 0) return <p class="muted">{t('reading.empty')}</p>;
    return (
      <>
        <HexSearch shown={shown} />
        <HexView shown={shown} />
      </>
    );
  }
  const job = shown ? inspectJob : readingJob;
  return (
    <>
      {view.value === 'summary' && (
        <div class="folds">
          <Checkbox
            label={t('inspect.allHashes')}
            checked={allHashes.value}
            onChange={(on) => (allHashes.value = on)}
          />
          <Checkbox
            label={t('inspect.allEncodings')}
            checked={allEncodings.value}
            onChange={(on) => (allEncodings.value = on)}
          />
        </div>
      )}
      <JobStatus job={job} label={t('inspect.working')} />
      {job.state.value.status === 'cancelled' && (
        <button type="button" class="tool-run" onClick={() => void readFile()}>
          {t('inspect.again')}
        </button>
      )}
      {inspectJob.value && <Summary inspection={inspectJob.value} />}
    </>
  );
}

export function InspectTool(): JSX.Element {
  const handed = handoff.value;
  useFileDrop(([file]) => (input.file.value = file));
  useEffect(() => {
    if (!handed) return;
    handoff.value = undefined;
    receive(handed);
  }, [handed]);
  return (
    <>
      <FileInput input={input} />
      <Tabs
        label={t('inspect.views')}
        tabs={VIEWS.map((id) => ({ id, title: t(`inspect.view.${id}`) }))}
        selected={view.value}
        onSelect={(id) => (view.value = id)}
      >
        <div class="stack inspect-panel">{view.value === 'character' ? <CharacterView /> : <FileView />}</div>
      </Tabs>
    </>
  );
}
