import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { timestamp } from '../../settings/output-name';
import { type DictionaryVersion, removeVersions, type SavedFacts } from '../../storage/dictionaries';
import { runInWorker } from '../../workers/bridge';
import { pack } from '../../workers/packed-list';
import { askToConfirm } from '../components/dialog';
import { Notice, ProblemNotice } from '../components/notice';
import { type Column, VirtualTable } from '../components/virtual-table';
import { formatNumber, language, t } from '../state/language';
import { ruleSetTitle } from './dictionary-list';
import { DiffTable, unpackDiff } from './diff-table';
import { type Content, draft, EMPTY_CONTENT, isEdited, opened } from './draft';
import { attempt, restore, storeProblem } from './draft-store';
import { exportDictionary } from './export-dictionary';
import { Choice } from './parts';
import { loadContent, loadHistory } from './store-tasks';
import { useTask } from './use-task';
import { watchStore } from './watch-store';

/** An earlier version, or the current one. */
type Entry = DictionaryVersion | SavedFacts;

const UNSAVED = 'unsaved';

function isEarlier(entry: Entry): entry is DictionaryVersion {
  return 'id' in entry;
}

function timeOf({ savedAt }: Entry): string {
  return new Date(savedAt).toLocaleString(language());
}

async function contentOf(entry: Entry): Promise<Content> {
  const { rules, tests } = (await loadContent(isEarlier(entry) ? entry : entry.name)) ?? EMPTY_CONTENT;
  return { rules, tests };
}

function downloadEntry(entry: Entry): Promise<void> {
  const name = `${entry.name}_${timestamp(new Date(entry.savedAt))}`;
  return attempt(async () => exportDictionary({ name, ...(await contentOf(entry)) }, 'json'));
}

async function restoreEntry(entry: Entry): Promise<void> {
  const message = t('ruleHistory.restore.message', { time: timeOf(entry) });
  const agreed = await askToConfirm({
    title: t('ruleHistory.restore.title'),
    message: isEdited.value
      ? `${message} ${t('ruleEditor.discard.message', { name: ruleSetTitle(entry.name) })}`
      : message,
    action: t('ruleHistory.restore'),
    danger: isEdited.value,
  });
  if (agreed) await restore(() => contentOf(entry));
}

async function deleteEntries(unwanted: DictionaryVersion[]): Promise<void> {
  const agreed = await askToConfirm({
    title: t('ruleHistory.prune'),
    message: t('ruleHistory.prune.message', { count: unwanted.length, time: timeOf(unwanted[0]) }),
    action: t('ruleEditor.delete'),
    danger: true,
  });
  if (agreed) await attempt(() => removeVersions(unwanted));
}

function columnsOf(entries: readonly Entry[]): Column<Entry>[] {
  const action = (label: string, act: () => Promise<void>): JSX.Element => (
    <button type="button" class="small quiet" onClick={() => void act()}>
      {label}
    </button>
  );
  return [
    {
      title: t('ruleHistory.savedAt'),
      width: 280,
      grow: true,
      cell: (entry) => (
        <>
          {timeOf(entry)} {!isEarlier(entry) && <span class="badge">{t('ruleHistory.current')}</span>}
        </>
      ),
    },
    { title: t('ruleTab.list'), width: 90, numeric: true, cell: ({ ruleCount }) => formatNumber(ruleCount) },
    { title: t('ruleTab.tests'), width: 90, numeric: true, cell: ({ testCount }) => formatNumber(testCount) },
    {
      title: t('ruleList.actions'),
      width: 400,
      cell: (entry, index) => (
        <>
          {action(t('ruleHistory.download'), () => downloadEntry(entry))}
          {isEarlier(entry) && action(t('ruleHistory.restore'), () => restoreEntry(entry))}
          {isEarlier(entry) &&
            action(t('ruleHistory.prune'), () => deleteEntries(entries.slice(index).filter(isEarlier)))}
        </>
      ),
    },
  ];
}

function Comparison({ entries }: { entries: readonly Entry[] }): JSX.Element | null {
  const choices = [
    ...(isEdited.value ? [[UNSAVED, t('ruleEditor.unsaved')] as const] : []),
    ...entries.map((entry) => {
      const facts = {
        time: timeOf(entry),
        count: entry.ruleCount,
        current: isEarlier(entry) ? '' : t('ruleHistory.current'),
      };
      return [entry.revision, t('ruleHistory.choice', facts)] as const;
    }),
  ];
  const [chosen, setChosen] = useState<{ from?: string; to?: string }>({});
  const orElse = (key: string | undefined, index: number): string =>
    (choices.find(([choice]) => choice === key) ?? choices[index])[0];
  const [from, to] = [orElse(chosen.from, 1), orElse(chosen.to, 0)];
  const { value, problem, isCurrent } = useTask(async () => {
    const load = async (key: string): Promise<Content> =>
      key === UNSAVED ? draft.peek() : contentOf(entries.find(({ revision }) => revision === key)!);
    const [before, after] = [await load(from), await load(to)];
    return {
      diff: await unpackDiff(
        await runInWorker('rules', 'compare', {
          before: await pack(before.rules),
          after: await pack(after.rules),
        }),
      ),
      testsDiffer: JSON.stringify(before.tests) !== JSON.stringify(after.tests),
    };
  }, [from, to, draft.value]);
  return (
    <section class="stack tight comparison">
      <h2>{t('ruleHistory.compare')}</h2>
      <div class="fields">
        <Choice
          label={t('ruleHistory.from')}
          value={from}
          choices={choices}
          onChange={(key) => setChosen({ ...chosen, from: key })}
        />
        <Choice
          label={t('ruleHistory.to')}
          value={to}
          choices={choices}
          onChange={(key) => setChosen({ ...chosen, to: key })}
        />
      </div>
      {problem && <ProblemNotice problem={problem} />}
      {!isCurrent && <p class="muted">{t('ruleEditor.working')}</p>}
      {isCurrent && value && <DiffTable diff={value.diff} />}
      {isCurrent && value?.testsDiffer && <p>{t('ruleHistory.testsDiffer')}</p>}
    </section>
  );
}

export function History(): JSX.Element | null {
  const { name } = opened.value;
  const [entries, setEntries] = useState<Entry[]>();
  useEffect(
    () =>
      watchStore(
        () => loadHistory(name),
        setEntries,
        (problem) => (storeProblem.value = problem),
      ),
    [name],
  );
  if (!entries) return null;
  if (entries.length === 0) return <Notice tone="info">{t('ruleHistory.empty')}</Notice>;
  return (
    <>
      <VirtualTable
        label={t('ruleTab.history')}
        rows={entries}
        columns={columnsOf(entries)}
        rowHeight={44}
        maxHeight={270}
      />
      {entries.length + Number(isEdited.value) > 1 && <Comparison entries={entries} />}
    </>
  );
}
