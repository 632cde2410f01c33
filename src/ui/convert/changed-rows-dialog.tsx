import { type JSX, render } from 'preact';
import { useState } from 'preact/hooks';
import { listItems } from '../../engine/text/table-spec';
import { nameForSheet } from '../../engine/workbook/parts';
import { splitExtension } from '../../settings/output-name';
import { runInWorker } from '../../workers/bridge';
import { Dialog } from '../components/dialog';
import { Checkbox } from '../components/field';
import { VisibleText } from '../components/glyph';
import { JobStatus } from '../components/job-status';
import { currentWords, t } from '../state/language';
import { options, setOption } from '../state/settings';
import { ChangedSheetField, shownSheet } from './changed-sheet';
import { nameInOptions, titleOf } from './columns/input-columns';
import { exportFile, exportJob } from './download';
import { plannedName, requestOf, type Session } from './session';
import { useJob } from './use-job';

const SHOWN_ROWS = 50;
/** About fifty sheets of paper. A longer list is for a workbook. */
const MAX_PRINTED_ROWS = 2000;

function ListTable({ rows: [titles, ...rows] }: { rows: readonly string[][] }): JSX.Element {
  return (
    <table class="plain-table">
      <thead>
        <tr>
          {titles.map((title, index) => (
            <th key={index}>{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells, row) => (
          <tr key={row}>
            {cells.map((text, index) => (
              <td key={index}>
                <VisibleText text={text} />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The style sheet prints this element alone while it is there. */
function printList(title: string, rows: readonly string[][]): void {
  document.querySelector('.print-page')?.remove();
  const page = document.body.appendChild(
    Object.assign(document.createElement('div'), { className: 'print-page' }),
  );
  render(
    <>
      <h1>{title}</h1>
      <ListTable rows={rows} />
    </>,
    page,
  );
  addEventListener('afterprint', () => page.remove(), { once: true });
  print();
}

function SheetList({ session, sheet }: { session: Session; sheet: string }): JSX.Element {
  const layout = session.grid.layout.value;
  const columns = layout?.kind === 'table' ? layout.inputColumns : [];
  const names = columns.map((column) => nameInOptions(column, columns));
  const [keys, setKeys] = useState(() => {
    const earlier = listItems(options.value.key).filter((name) => names.includes(name));
    return earlier.length > 0 ? earlier : names.slice(0, 1);
  });
  const list = { sheet, key: keys.join(','), words: currentWords() };
  const job = useJob(
    async (control) =>
      runInWorker(
        'convert',
        'changedRows',
        { ...(await requestOf(session)), ...list, limit: MAX_PRINTED_ROWS },
        control,
      ),
    [list.key],
    { total: session.file.size },
  );
  const { rows, count = 0 } = job.value ?? {};

  function toggle(name: string, on: boolean): void {
    const next = names.filter((other) => (other === name ? on : keys.includes(other)));
    setKeys(next);
    setOption('key', next.join(','));
  }
  function saveWorkbook(): void {
    const name = `${splitExtension(nameForSheet(plannedName.value.name, sheet))[0]}_${t('changedRows.fileName')}.xlsx`;
    void exportFile(session, name, (request, control) =>
      runInWorker('convert', 'exportChangedRows', { ...request, ...list }, control),
    );
  }
  return (
    <>
      {columns.length > 0 && (
        <fieldset class="field key-choices">
          <legend class="field-label">{t('changedRows.key')}</legend>
          {columns.map((column, index) => (
            <Checkbox
              key={column.field}
              label={titleOf(column)}
              checked={keys.includes(names[index])}
              onChange={(on) => toggle(names[index], on)}
            />
          ))}
        </fieldset>
      )}
      <div class="row">
        <button type="button" class="primary" onClick={saveWorkbook}>
          {t('changedRows.workbook')}
        </button>
        <button
          type="button"
          disabled={!rows || count > MAX_PRINTED_ROWS}
          onClick={() => printList(`${t('changedRows.title')}: ${session.file.name} ${sheet}`, rows!)}
        >
          {t('changedRows.print')}
        </button>
        {rows && (
          <p class="muted">
            {t(count > SHOWN_ROWS ? 'changedRows.part' : 'changedRows.count', { count, shown: SHOWN_ROWS })}{' '}
            {count > MAX_PRINTED_ROWS && t('changedRows.tooMany', { limit: MAX_PRINTED_ROWS })}
          </p>
        )}
      </div>
      <JobStatus job={job} label={t('changes.working')} />
      <JobStatus job={exportJob} label={t('changes.exporting')} />
      {rows && (
        <div class="table-scroll" role="group" aria-label={t('changedRows.title')} tabIndex={0}>
          <ListTable rows={rows.slice(0, SHOWN_ROWS + 1)} />
        </div>
      )}
    </>
  );
}

/** Whose rows changed, for those who must be told: each changed cell, whole, with a key that she picks. */
export function ChangedRowsDialog({
  session,
  onClose,
}: {
  session: Session;
  onClose: () => void;
}): JSX.Element {
  const sheet = shownSheet(session);
  return (
    <Dialog title={t('changedRows.title')} onClose={onClose}>
      <div class="stack wide-dialog">
        <ChangedSheetField session={session} />
        <SheetList key={sheet} session={session} sheet={sheet} />
      </div>
    </Dialog>
  );
}
