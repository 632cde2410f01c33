import type { JSX } from 'preact';
import { runInWorker } from '../../workers/bridge';
import { FileButton } from '../components/file-drop';
import { JobStatus } from '../components/job-status';
import { Job } from '../state/job';
import { t } from '../state/language';
import { type RuleSet, ruleSet } from '../state/settings';

const readJob = new Job<RuleSet>();

/** A file that cannot be read leaves the rules as they were. */
async function loadRules([file]: File[]): Promise<void> {
  const loaded = await readJob.start(async (control) => ({
    name: file.name,
    rules: await runInWorker('convert', 'readRules', file, control),
  }));
  if (loaded) ruleSet.value = loaded;
}

function removeRules(): void {
  readJob.reset();
  ruleSet.value = undefined;
}

export function RuleFileField(): JSX.Element {
  const chosen = ruleSet.value;
  return (
    <div class="stack tight">
      <div class="row">
        <span class="field-label">{t('ruleFile.title')}</span>
        <span class={chosen ? undefined : 'muted'}>
          {chosen
            ? t('ruleFile.loaded', { name: chosen.name, count: chosen.rules.length })
            : t('common.none')}
        </span>
        <FileButton
          class="small"
          label={t('ruleFile.choose')}
          accept=".json,.csv"
          onFiles={(files) => void loadRules(files)}
        />
        {chosen && (
          <button type="button" class="small quiet" onClick={removeRules}>
            {t('ruleFile.remove')}
          </button>
        )}
      </div>
      <JobStatus job={readJob} label={t('ruleFile.reading')} />
    </div>
  );
}
