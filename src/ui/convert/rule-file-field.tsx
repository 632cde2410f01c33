import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { runInWorker } from '../../workers/bridge';
import { unpack } from '../../workers/packed-list';
import { FileButton } from '../components/file-drop';
import { JobStatus } from '../components/job-status';
import { ProblemNotice } from '../components/notice';
import { activeDictionaryProblem, dictionaryNames, ruleSetTitle } from '../rules/dictionary-list';
import { Job } from '../state/job';
import { t } from '../state/language';
import { activeDictionary, type RuleSet, ruleSet } from '../state/settings';

/** The select's value for rules from a file. No dictionary can have this name. */
const FROM_FILE = '/';

const readJob = new Job<RuleSet>();

function choose(dictionary: string | undefined, rules?: RuleSet): void {
  batch(() => {
    activeDictionary.value = dictionary;
    ruleSet.value = rules;
  });
}

/** A file that cannot be read leaves the rules as they were. */
async function loadRules([file]: File[]): Promise<void> {
  const loaded = await readJob.start(async (control) => ({
    name: file.name,
    rules: await unpack(await runInWorker('convert', 'readRules', file, control)),
  }));
  if (loaded) choose(undefined, loaded);
}

export function RuleFileField(): JSX.Element {
  const id = useId();
  const active = activeDictionary.value;
  const rules = ruleSet.value;
  const names = new Set([...(dictionaryNames.value ?? []), ...(active === undefined ? [] : [active])]);
  const labelOf = (name: string): string =>
    name === rules?.name
      ? t('ruleFile.loaded', { name: ruleSetTitle(name), count: rules.rules.length })
      : ruleSetTitle(name);
  return (
    <div class="stack tight">
      <div class="row">
        <label class="field-label" for={id}>
          {t('ruleFile.title')}
        </label>
        <select
          id={id}
          value={active ?? (rules ? FROM_FILE : '')}
          onChange={(event) => {
            readJob.reset();
            const { value } = event.currentTarget;
            if (value !== active && value !== FROM_FILE) choose(value || undefined);
          }}
        >
          <option value="">{t('common.none')}</option>
          {active === undefined && rules && <option value={FROM_FILE}>{labelOf(rules.name)}</option>}
          {[...names].map((name) => (
            <option key={name} value={name}>
              {labelOf(name)}
            </option>
          ))}
        </select>
        <FileButton
          class="small"
          label={t('ruleFile.choose')}
          accept=".json,.csv,.tsv,.txt"
          onFiles={(files) => void loadRules(files)}
        />
      </div>
      {activeDictionaryProblem.value && <ProblemNotice problem={activeDictionaryProblem.value} />}
      <JobStatus job={readJob} label={t('ruleFile.reading')} />
    </div>
  );
}
