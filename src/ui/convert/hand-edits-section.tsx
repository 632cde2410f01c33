import type { JSX } from 'preact';
import type { HandEdit } from '../../engine/text/table-spec';
import { splitExtension } from '../../settings/output-name';
import { download } from '../../storage/download';
import { runInWorker } from '../../workers/bridge';
import { FileButton } from '../components/file-drop';
import { ProblemNotice } from '../components/notice';
import { hasUnsavedWork } from '../detect/open-file';
import { useAttempt } from '../settings/name-dialog';
import { t } from '../state/language';
import type { Session } from './session';

function placeOf({ sheet, line, field }: HandEdit): string {
  return JSON.stringify([sheet, line, field]);
}

/** Hand edits hold personal data, so they reach a file only when she asks for it. */
export function HandEditsSection({
  session: { file, grid, ownRules },
}: {
  session: Session;
}): JSX.Element | null {
  const [problem, attempt] = useAttempt();
  const edits = grid.handEdits.value;
  const decisions = ownRules.value.length;
  if (grid.layout.value?.kind === 'markup') return null;

  async function save(): Promise<void> {
    const name = `${splitExtension(file.name)[0]}.edits.csv`;
    download(await runInWorker('convert', 'writeEdits', edits), name);
    hasUnsavedWork.value = decisions > 0;
  }
  async function load([chosen]: File[]): Promise<void> {
    const loaded = await runInWorker('convert', 'readEdits', chosen);
    const places = new Set(loaded.map(placeOf));
    grid.setHandEdits([...edits.filter((edit) => !places.has(placeOf(edit))), ...loaded]);
  }
  return (
    <section class="panel-section">
      <h2>{t('edits.title')}</h2>
      {edits.length > 0 && <p class="muted">{t('edits.count', { count: edits.length })}</p>}
      {decisions > 0 && <p class="muted">{t('edits.decisions', { count: decisions })}</p>}
      <div class="row">
        {edits.length > 0 && (
          <button type="button" class="small" onClick={() => void attempt(save)}>
            {t('edits.save')}
          </button>
        )}
        <FileButton
          class="small quiet"
          label={t('edits.load')}
          accept=".csv,.tsv,.txt"
          onFiles={(files) => void attempt(() => load(files))}
        />
      </div>
      {problem && <ProblemNotice problem={problem} />}
    </section>
  );
}
