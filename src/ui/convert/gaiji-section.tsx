import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { findEncoding } from '../../engine/codecs/registry';
import type { ConvertOptions } from '../../engine/options';
import type { Report } from '../../engine/record/report';
import { codeOfGaiji, GAIJI } from '../../engine/text/gaiji-codes';
import type { GaijiUse } from '../../engine/tools/gaiji-survey';
import type { GaijiEntry, GaijiTable } from '../../settings/gaiji-table';
import { findNamed } from '../../settings/named';
import { runInWorker } from '../../workers/bridge';
import { Dialog } from '../components/dialog';
import { JobStatus } from '../components/job-status';
import { ProblemNotice } from '../components/notice';
import type { Session } from './session';
import { useJob } from './use-job';
import { useAttempt } from '../settings/name-dialog';
import { savedGaijiTables, showsGaijiList } from '../state/gaiji';
import { t } from '../state/language';
import { options, setOption } from '../state/settings';
import { restoreFont } from '../settings/gaiji/font';
import { FontBar } from '../settings/gaiji/font-bar';
import { describeProgress, GaijiList, type ListedGaiji } from '../settings/gaiji/gaiji-list';
import { createTable, enterGaiji, exportTable, suggestedName } from '../settings/gaiji/table-actions';
import { GaijiTableField } from '../settings/gaiji/table-field';

/** The options that decide what the file says. No other calls for a new survey. */
const READING_KEYS = [
  ...['inputEncoding', 'ebcdicNewline', 'format', 'delimiter', 'quotes', 'fromFixedWidth'],
  ...['sheet', 'allSheets', 'cells', 'skipHidden'],
] as (keyof ConvertOptions)[];

/** Without a table, a gaiji on its way to a legacy encoding is warned of or changed. That spares most files a survey. */
function showsNoGaiji({ output, warnings, summary, summaryCapped }: Report): boolean {
  return (
    findEncoding(output.encoding)?.unicode === false &&
    !summaryCapped &&
    !warnings.some(({ code }) => code === 'gaiji') &&
    !summary.some(({ before }) => GAIJI.test(before))
  );
}

function listed(uses: readonly GaijiUse[], table: GaijiTable | undefined): ListedGaiji[] {
  const entries = new Map(table?.entries.map((entry) => [entry.gaiji, entry]));
  return uses.map((use) => ({
    ...(entries.get(use.gaiji) ?? { code: codeOfGaiji(use.gaiji), character: '', notes: [] }),
    ...use,
  }));
}

let starting: Promise<void> | undefined;

/** Her first answer starts a table, and one only, however soon the second follows. */
async function identify(entry: Omit<GaijiEntry, 'notes'>): Promise<void> {
  if (options.peek().gaiji === '') {
    const name = suggestedName();
    await (starting ??= createTable(name)
      .then(() => setOption('gaiji', name))
      .finally(() => (starting = undefined)));
  }
  const { gaiji: name } = options.peek();
  await enterGaiji(findNamed(savedGaijiTables.peek(), name)?.Name ?? name, entry);
}

/** The open file's gaiji: a line in the side panel, and the dialog in which she identifies them. */
export function GaijiSection({
  session: { file, grid, settings },
}: {
  session: Session;
}): JSX.Element | null {
  const [problem, attempt] = useAttempt();
  const { gaiji: name, outputGaiji } = options.value;
  const reading = Object.fromEntries(READING_KEYS.map((key) => [key, settings.value?.options[key]]));
  const { status } = grid.scan.value;
  const isSettled =
    status === 'failed' ||
    (status === 'done' && (name + outputGaiji !== '' || !grid.reports.value?.every(showsNoGaiji)));
  const survey = useJob(
    (control) => runInWorker('gaiji', 'survey', { file, reading }, control),
    [JSON.stringify(reading)],
    { ready: settings.value !== undefined && (isSettled || showsGaijiList.value), total: file.size },
  );
  const table = findNamed(savedGaijiTables.value, name);
  const items = listed(survey.value ?? [], table);
  const close = (): void => void (showsGaijiList.value = false);
  useEffect(() => close, []);
  useEffect(() => void (items.length > 0 && restoreFont()), [items.length]);
  return (
    <>
      {(items.length > 0 || outputGaiji !== '') && (
        <section class="panel-section" aria-labelledby="gaiji-title">
          <h2 id="gaiji-title">{t('gaiji.title')}</h2>
          {items.length > 0 && <p>{describeProgress(items)}</p>}
          {items.length > 0 && name !== '' && <p class="muted">{t('gaiji.inUse', { name })}</p>}
          {outputGaiji !== '' && <p class="muted">{t('gaiji.inUse.output', { name: outputGaiji })}</p>}
          {items.length > 0 && (
            <div class="row">
              <button type="button" class="small" onClick={() => (showsGaijiList.value = true)}>
                {t('gaiji.open')}
              </button>
            </div>
          )}
        </section>
      )}
      {showsGaijiList.value && (
        <Dialog title={t('gaiji.dialog')} onClose={close}>
          <div class="stack gaiji-dialog">
            <p>{t('gaiji.lead')}</p>
            <div class="fields">
              <GaijiTableField name="gaiji">
                {table && (
                  <button
                    type="button"
                    class="small quiet"
                    onClick={() => void attempt(() => exportTable(table))}
                  >
                    {t('gaiji.export')}
                  </button>
                )}
              </GaijiTableField>
              <FontBar />
            </div>
            {problem && <ProblemNotice problem={problem} />}
            <JobStatus job={survey} label={t('gaiji.surveying')} />
            {items.length > 0 && <GaijiList items={items} showsShapes onEnter={identify} />}
            {survey.value?.length === 0 && <p>{t('gaiji.none')}</p>}
          </div>
        </Dialog>
      )}
    </>
  );
}
